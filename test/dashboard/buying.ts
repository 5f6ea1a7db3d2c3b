import { readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { emptyWarehouse } from '../api/suites/buying.js';
import { deskOf } from './desk.js';
import { press, region, seriousFindings, textOf } from './support.js';

/** From a proposal to the stock that a late part delivery leaves. */
export async function buyerOrdersAndReceives({ page, api }) {
  const { supply, suppliers, sourcing, calendar, parts, items } = emptyWarehouse();
  // With no vehicle, all that is received stays in the warehouse.
  const fleet = { vehicles: 0, capacity: 20, costPerKm: 0.1 };
  await api.createTwin('buyer', { supply, suppliers, sourcing, calendar, parts, items, fleet });
  const desk = deskOf(page);
  const [dialog, onOrder, attention] = [
    page.getByRole('dialog'),
    region(page, 'On order'),
    region(page, 'Needs attention'),
  ];
  const padsInWarehouse = async () =>
    (await api.ask('{ twin(id: "buyer") { stockNow { sites { units } } } }')).twin.stockNow.sites[0].units[0];

  await page.goto('/#/today?twin=buyer');
  await attention.getByRole('link', { name: /S takes orders today/ }).click();
  const review = region(page, 'Order from S');
  await textOf(review.getByRole('row', { name: /PAD/ })).toMatch(
    /Packs of 5.*Thu 5 Mar.*the reorder point is/,
  );
  expect(await seriousFindings(page)).toEqual([]);
  await review.getByLabel('Units of PAD').fill('20');
  for (const other of await review.getByLabel('Units of COPY').all()) await other.fill('0');
  await review.getByLabel('Your order number').fill('PO-77');
  await review.getByRole('button', { name: /^Approve 1 line, 2,000/ }).click();
  await textOf(onOrder).toContain('PAD =Brake pads PO-77 S Thu 5 Mar 20 2,000');
  const [file] = await Promise.all([
    page.waitForEvent('download'),
    press(region(page, 'Approved orders'), 'CSV'),
  ]);
  expect(readFileSync(await file.path(), 'utf8')).toContain(
    "PO-77,S,,PAD,'=Brake pads,20,100,2000,2099-03-02,2099-03-05",
  );

  for (let day = 1; day <= 4; day++)
    await api.report({ id: `close-${day}`, twin: 'buyer', day, type: 'day.closed' });
  await desk.open('Today');
  await attention
    .getByRole('link', { name: /Order PO-77 from S is 1 day late, with 20 units of PAD/ })
    .click();
  expect(await padsInWarehouse()).toBe(0);
  await textOf(onOrder).toContain('1 day late');
  await press(onOrder, 'Received…');
  await desk.fill(dialog, { 'Units received': 12 });
  await press(dialog, 'Record');
  await press(dialog, 'Done');
  await textOf(onOrder).toContain('8 of 20');
  expect(await padsInWarehouse()).toBe(12);

  await press(onOrder, 'Change…');
  await desk.fill(dialog, { 'Now due on': '2099-03-12' });
  await press(dialog, 'Record');
  await press(dialog, 'Done');
  await textOf(onOrder).toContain('No such order is open');
  await onOrder.getByLabel('Only late').uncheck();
  await textOf(onOrder).toContain('Thu 12 Mar 8 of 20');

  await page.goto('/#/data?twin=buyer&form=terms');
  await desk.fill(page, { Part: 'PAD' });
  await textOf(page.locator('main')).toContain('With its receipts: 3.3');
  await desk.fill(page, { 'Units in a pack': 6 });
  expect(await desk.apply()).toEqual(['Changed terms PAD: packSize from 5 to 6']);
  await page.goto('/#/data?twin=buyer&form=supplier');
  await desk.fill(page, { Supplier: 'S' });
  await desk.fill(page, { 'Days between orders': '' });
  await page.getByLabel('Friday').check();
  expect(await desk.apply()).toEqual([
    'Changed supplier S: everyDays from 2 to none; orderOn from none to ["friday"]',
  ]);
}
