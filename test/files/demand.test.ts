import { readdirSync, readFileSync, symlinkSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { readDemand, readScenarios } from '../../src/files/read-demand.js';
import { checkWritable, writeOutput } from '../../src/files/write-output.js';
import { scratchFolder } from '../support/cli.js';
import { tinyNetwork } from '../support/tiny-network.js';
import { refusal } from './fixtures.js';

const network = tinyNetwork();
const HEADER = 'day,depot,part,quantity\n';
const NONE = [0, 0, 0, 0];

function saved(content) {
  const path = join(scratchFolder(), 'demand.csv');
  writeFileSync(path, content);
  return path;
}

const atDepots = (days) => days.map((day) => [...day.subarray(2)]);

describe('demand to replay', () => {
  it('adds up rows, nets returns, and has none where there is no row', async () => {
    const path = saved(`${HEADER}3,B,COPY,1\n1,A,PAD,2\n1,A,PAD,3\n1,A,PAD,-1\n3,A,PAD,-4\n`);
    expect(atDepots(await readDemand(network, path))).toEqual([[4, 0, 0, 0], NONE, [0, 0, 0, 1]]);
    expect(await readDemand(network, saved(HEADER))).toEqual([]);
  });

  it("counts dates from the network's start", async () => {
    const dated = tinyNetwork({ calendar: { startDate: '2026-03-16' } });
    expect(atDepots(await readDemand(dated, saved(`${HEADER}17/03/2026,A,PAD,1\n`)))).toEqual([
      NONE,
      [1, 0, 0, 0],
    ]);
    const early = saved(`${HEADER}15/03/2026,A,PAD,1\n`);
    expect((await refusal(() => readDemand(dated, early))).message).toContain('before day 1, 2026-03-16');
  });

  it('gives scenarios in their order, each as long as the horizon', async () => {
    const scenarios = await readScenarios(
      network,
      saved(`scenario,${HEADER}10,1,A,PAD,1\n2,2,B,PAD,5\n2,9,B,PAD,5\n`),
    );
    expect(scenarios.map(atDepots)).toEqual([
      [NONE, [0, 0, 5, 0], NONE],
      [[1, 0, 0, 0], NONE, NONE],
    ]);
  });

  it.each([
    [
      readDemand,
      `${HEADER}1,A,PAT,1\n1,W,PAD,1.5\n`,
      /"W" is the warehouse.*\n.*did you mean "PAD".*\n.*row 3.*whole number/,
    ],
    [readDemand, `${HEADER}0,A,PAD,1\n`, /before day 1/],
    [readDemand, `${HEADER}2026-03,A,PAD,1\n`, /a replay needs days/],
    [readDemand, 'day,part,quantity\n1,PAD,1\n', /no depot column/],
    [readDemand, `scenario,${HEADER}1,1,A,PAD,1\n2,1,A,PAD,1\n`, /several scenarios/],
    [readScenarios, `${HEADER}1,A,PAD,1\n`, /no scenario column/],
  ])('refuses what cannot be replayed (%#)', async (read, content, message) => {
    expect((await refusal(() => read(network, saved(content)))).message).toMatch(message);
  });

  it('refuses a missing or huge file without reading it', async () => {
    const path = saved('');
    truncateSync(path, 300 * 2 ** 20);
    expect((await refusal(() => readDemand(network, path))).message).toContain('limit of 256 MB');
    expect((await refusal(() => readDemand(network, `${path}x`))).message).toContain('no such file');
  });
});

describe('an output', () => {
  it('leaves the earlier file, and nothing else, when its content fails', async () => {
    const path = saved('earlier');
    async function* failing() {
      yield 'half';
      throw new Error('stopped');
    }
    await expect(writeOutput(path, failing())).rejects.toThrow('stopped');
    expect(readFileSync(path, 'utf8')).toBe('earlier');
    expect(readdirSync(join(path, '..'))).toEqual(['demand.csv']);
  });

  it('is written through a link', async () => {
    const path = saved('earlier');
    symlinkSync(path, `${path}.link`);
    await writeOutput(`${path}.link`, 'later');
    expect(readFileSync(path, 'utf8')).toBe('later');
  });

  it.each([checkWritable, (path) => writeOutput(path, '')])(
    'says why it cannot be written (%#)',
    async (write) => {
      expect((await refusal(() => write(scratchFolder()))).message).toContain('it is a folder');
      expect((await refusal(() => write(join(saved(''), 'below')))).message).toContain('is a file');
    },
  );
});
