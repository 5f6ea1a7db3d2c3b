import { describe, expect, it } from 'vitest';
import { readTable, refusal, STYLE, workbook } from './fixtures.js';

const HEADER = ['date', 'part', 'quantity'];
const SALES = [HEADER, [1, 'A', 2]];

/** The workbook with the unpacked size of its first part stated as `size`. */
function claiming(bytes, size) {
  bytes.writeUInt32LE(size, bytes.indexOf('PK\x01\x02') + 24);
  return bytes;
}

describe('a workbook', () => {
  it('gives dates, padded ids, rich text and formula results as Excel shows them', async () => {
    const rich = { xml: 't="inlineStr"><is><r><t>009</t></r><r><t>52</t></r><rPh><t>x</t></rPh></is>' };
    const bytes = workbook({
      Data: [
        HEADER,
        [[46094.75, STYLE.date], [952, STYLE.fiveDigits], 1.125],
        [],
        [[46096, STYLE.customDate], rich, { xml: '><f>1+2</f><v>3</v>' }],
      ],
    });
    expect((await readTable(bytes)).table).toEqual({ '00952': [1.125, 0, 3] });
  });

  it('counts dates from 1904 where it says so', async () => {
    const rows = [HEADER, [[44632, STYLE.date], 'A', 1], ['2026-03-14', 'A', 2]];
    expect((await readTable(workbook({ Data: rows }, { properties: 'date1904="1"' }))).table).toEqual({
      A: [1, 2],
    });
  });

  it('finds weeks under a header of several rows', async () => {
    const bytes = workbook({
      Data: [
        ['SKU nr', 'cost price', 'DEMAND', 2025, 2026],
        [undefined, 'per unit', 'week 51', 'week 52', 'Week 1'],
        [undefined, '(Euro)'],
        [1, 2.5, 0, 40, 0],
      ],
    });
    expect(await readTable(bytes)).toEqual({ unit: 'week', table: { 1: [0, 40, 0] }, warnings: [] });
  });

  it('picks the sheet of demand, or asks for --sheet', async () => {
    expect((await readTable(workbook({ Notes: [['Read me']], Export: SALES }))).table).toEqual({ A: [2] });
    const two = workbook({ North: SALES, South: [HEADER, [1, 'B', 5]] });
    expect((await refusal(() => readTable(two))).message).toMatch(/--sheet, from "North", "South"/);
    expect((await readTable(two, { sheet: 'south' })).table).toEqual({ B: [5] });
    expect((await refusal(() => readTable(two, { sheet: 'Souht' }))).message).toContain('unknown sheet');
  });

  it('does not take an error or an unsolved formula for a blank', async () => {
    const bytes = workbook({
      Data: [HEADER, [1, 'A', { xml: 't="e"><v>#DIV/0!</v>' }], [2, 'A', { xml: '><f>B1</f>' }]],
    });
    const { faults } = await refusal(() => readTable(bytes));
    expect(faults.map(({ where }) => where)).toEqual(
      [2, 3].map((row) => `sales.csv, sheet Data, row ${row}, column C (quantity)`),
    );
  });

  it.each([
    ['that unpacks to gigabytes', () => claiming(workbook({ Data: SALES }), 3e9), /limit of 512 MB/],
    ['that is mostly padding', () => claiming(workbook({ Data: SALES }), 1e8), /200 times its size/],
    ['that unpacks to more than it says', () => claiming(workbook({ Data: SALES }), 10), /too many bytes/],
    [
      'nested without end',
      () => workbook({ Data: SALES }, { parts: { 'xl/s0.xml': '<a>'.repeat(100_000) } }),
      /nested deeper/,
    ],
    [
      'with entities',
      () => workbook({ Data: SALES }, { parts: { 'xl/s0.xml': '<!DOCTYPE a [<!ENTITY b "c">]><a>&b;</a>' } }),
      /undefined entity/,
    ],
    ['cut short', () => workbook({ Data: SALES }).subarray(0, 300), /cannot be read as a workbook/],
  ])('is refused %s', async (_, bytes, message) => {
    expect((await refusal(() => readTable(bytes()))).message).toMatch(message);
  });
});
