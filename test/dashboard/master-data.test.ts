import { join } from 'node:path';
import { expect } from 'vitest';
import { scratchFolder } from '../support/cli.js';
import { deskOf } from './desk.js';
import { press, seriousFindings, test, textOf } from './support.js';

test('forms set limits, waiting and a successor, and the download has them all', async ({ page, api }) => {
  await api.createTwin('rules');
  const desk = deskOf(page);
  const change = async (form, fields, tick) => {
    await press(page, form);
    await desk.fill(page, fields);
    if (tick) await page.getByLabel(tick).check();
    return desk.apply();
  };
  await page.goto('/#/data?twin=rules');
  expect(await change('Limits', { Depot: 'A', Part: 'PAD', 'At least': 2, 'At most': 6 })).toEqual([
    'Changed item A / PAD: minStock from none to 2; maxStock from none to 6',
  ]);
  expect(await seriousFindings(page)).toEqual([]);
  expect(
    await change('Fleet and costs', { 'Days that a customer waits': 2 }, 'bring idle stock back'),
  ).toEqual(['Changed network: waitDays from none to 2', 'Changed network: returns from none to true']);
  expect(await change('Replace', { 'Old part': 'COPY', 'Replaced by': 'PAD' })).toEqual([
    'Changed part COPY: replacedBy from none to "PAD"',
  ]);
  expect(await change('Not parts', { Codes: 'CARRIAGE; Labour' })).toEqual([
    'Changed network: notParts from none to ["CARRIAGE","Labour"]',
  ]);

  await press(page, 'From files');
  const [download] = await Promise.all([page.waitForEvent('download'), press(page, 'Download as Excel')]);
  const path = join(scratchFolder(), download.suggestedFilename());
  await download.saveAs(path);
  await page.getByLabel(/^Network/).setInputFiles(path);
  await press(page, 'Preview');
  await textOf(page.locator('main')).toContain('Nothing differs.');
});
