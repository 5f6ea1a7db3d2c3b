import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { readInputFile } from '../../src/files/input-file.js';
import { openSheets } from '../../src/files/sheets/open-sheets.js';
import { headOf } from '../../src/files/sheets/sheet.js';
import { packagePath } from '../../src/runtime/package-root.js';
import { apiOf } from '../dashboard/support.js';
import { scratchFolder, sparetwin, startCommand } from '../support/cli.js';
import { testDatabase } from '../support/servers.js';

const page = readFileSync(packagePath('docs/walkthrough.md'), 'utf8');
const commands = [...page.matchAll(/^```sh\n(.*?)\n```/gms)].flatMap(([, block]) => block.split('\n'));

it("runs the walkthrough's commands, from the template to a real twin's first day", async () => {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, 'sales.csv'), /^```csv\n(.*?)```/ms.exec(page)[1]);
  let planner;
  for (const command of commands) {
    const [program, ...args] = command.split(' ');
    expect(program).toBe('sparetwin');
    if (args[0] === 'serve')
      planner = await startCommand(args, { cwd, env: { DATABASE_URL: await testDatabase() } });
    else
      expect(sparetwin(args, { cwd, env: { PORT: planner?.port } }), command).toMatchObject({
        status: 0,
        stderr: '',
      });
  }

  const [twin] = (await apiOf(planner).ask('{ twins { id kind day kpis { totalCost unitsDemanded } } }'))
    .twins;
  expect(twin).toMatchObject({ id: 'network', kind: 'REAL', day: 1, kpis: { unitsDemanded: 6 } });
  expect(twin.kpis.totalCost).toBeGreaterThan(0);
  const [sheet] = await openSheets(await readInputFile(join(cwd, 'drivers.xlsx')), {});
  expect((await headOf(sheet, 1))[0].cells).toEqual(expect.arrayContaining(['date', 'vehicle', 'action']));
}, 240_000);
