import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { readTable, readTables, refusal, workbook } from './fixtures.js';

const lines = (...rows) => `${rows.join('\n')}\n`;
const HEADER = 'Branch,Item,2026-01,2026-02';
const ROWS = ['A,PAD,3,4', 'A,OIL,6,7', 'B,PAD,1,2', 'B,OIL,5,9'];
const TABLE = { 'A/PAD': [3, 4], 'A/OIL': [6, 7], 'B/PAD': [1, 2], 'B/OIL': [5, 9] };

describe('a total under another name', () => {
  it.each([
    ['ALL,PAD,4,6', 'ALL,OIL,11,16'],
    ['Company,PAD,4,6', 'Company,OIL,11,16'],
    ['Total,PAD,4,6', 'Total,OIL,11,16'],
    ['A,All items,9,11'],
    ['A,NULL,9,11', 'B,NULL,6,11', 'NULL,NULL,15,22'],
    ['All,,15,22'],
    ['(All),(All),15,22'],
    ['A,Average,4.5,5.5', 'A,Count,2,2'],
  ])('is left out: %s', async (...totals) => {
    expect((await readTable(lines(HEADER, ...ROWS, ...totals))).table).toEqual(TABLE);
  });

  it('is left out of any cube, whichever margins it has and in any order', async () => {
    const cube = fc.array(fc.integer({ min: 1, max: 9 }), { minLength: 12, maxLength: 12 });
    const property = fc.asyncProperty(
      cube,
      fc.subarray([0, 1, 2]),
      fc.boolean(),
      async (units, margins, isReversed) => {
        const plain = units.map((quantity, at) => [
          `2026-0${1 + (at % 3)}`,
          'AB'[Math.floor(at / 3) % 2],
          at < 6 ? 'PAD' : 'OIL',
          quantity,
        ]);
        const all = margins.reduce(
          (rows, key) => [...rows, ...rows.map((row) => row.with(key, 'All'))],
          plain,
        );
        const read = async (rows) => (await readTable(lines('month,depot,part,qty', ...rows))).table;
        expect(await read(isReversed ? all.toReversed() : all)).toEqual(await read(plain));
      },
    );
    await fc.assert(property, { seed: 1, numRuns: 40 });
  });

  it('is left out as a column', async () => {
    expect(
      (await readTable(lines('Month,PAD,OIL,All parts', '2026-01,3,6,9', '2026-02,4,7,11'))).table,
    ).toEqual({ PAD: [3, 4], OIL: [6, 7] });
  });

  it('stays if it is no sum, or the only depot', async () => {
    const { table, warnings } = await readTable(lines(HEADER, ...ROWS, 'ALL,PAD,4,5'));
    expect(table).toEqual({ ...TABLE, 'ALL/PAD': [4, 5] });
    expect(warnings).toEqual([
      expect.stringContaining('row 6, column A (Branch): "ALL" counts as a depot, but is named like a total'),
    ]);
    expect((await readTable(lines(HEADER, 'All branches,PAD,3,4'))).table).toEqual({
      'All branches/PAD': [3, 4],
    });
  });

  it('draws a warning where only the figures show it', async () => {
    const { warnings } = await readTable(lines(HEADER, ...ROWS, 'Atlas,PAD,4,6', 'Atlas,OIL,11,16'));
    expect(warnings).toEqual([
      expect.stringContaining('"Atlas" counts as a depot, but is always the total of the others'),
    ]);
  });
});

describe('depots across the top', () => {
  const body = ['2026-01,PAD,3,1', '2026-01,OIL,6,5', '2026-02,PAD,4,2', '2026-02,OIL,7,9'];

  it.each([
    ['the word above them', lines(',,Branch', 'Month,Item,A,B', ...body)],
    [
      'their total',
      lines('Month,Item,A,B,Grand Total', ...body.map((row, at) => `${row},${[4, 11, 6, 16][at]}`)),
    ],
    [
      'the months under each',
      lines(
        'Item,A,,B,,Total,',
        ',Jan-26,Feb-26,Jan-26,Feb-26,Jan-26,Feb-26',
        'PAD,3,4,1,2,4,6',
        'OIL,6,7,5,9,11,16',
      ),
    ],
  ])('are known by %s', async (_, content) => {
    expect((await readTable(content)).table).toEqual(TABLE);
  });

  it("are known as a network's, and else not guessed at", async () => {
    const history = lines('Month,Item,A,B', ...body);
    const { readings } = await readTables({ history, items: 'site,part\nA,PAD\n' });
    expect(readings['history.csv']).toContain('Total: 37 units of 2 parts at 2 depots.');
    expect((await refusal(() => readTable(history))).faults[0].message).toContain('no quantity column');
  });

  it.each(['Ordered,,Shipped', 'This year,,Last year'])('are not %s', async (blocks) => {
    const { faults } = await refusal(() =>
      readTable(lines(`Item,${blocks}`, ',Jan-26,Feb-26,Jan-26,Feb-26', 'PAD,3,4,1,2')),
    );
    expect(faults[0].message).toContain('has an earlier column too');
  });
});

describe('rows that could count twice, or not at all', () => {
  const days = Array.from({ length: 10 }, (_, at) => `${at + 1},PAD,2`);

  it('are named where two exports overlap, and not where a customer comes back', async () => {
    const { warnings } = await readTable(lines('day,part,qty', ...days, ...days.slice(3), '11,PAD,1'));
    expect(warnings).toEqual([
      expect.stringContaining('row 12: the rows from here to 18 repeat rows 5 to 11'),
    ]);
    expect(
      (await readTable(lines('day,part,qty', ...days.flatMap((row) => new Array(15).fill(row))))).warnings,
    ).toEqual([]);
  });

  it('are named where another sheet has sales too', async () => {
    const rows = [
      ['day', 'part', 'qty'],
      [1, 'PAD', 2],
    ];
    const { warnings } = await readTable(workbook({ Sales: rows, 'Sales 2025': rows }));
    expect(warnings).toEqual([expect.stringContaining('read without "Sales 2025"')]);
  });

  it('show the statuses that counted', async () => {
    const history = lines('day,depot,part,qty,status', '1,A,PAD,2,Closed', '2,A,PAD,30,CANC', '2,A,PAD,1,Z9');
    const { readings } = await readTables({ history, items: 'site,part\nA,PAD\n' });
    expect(readings['history.csv']).toEqual(
      expect.arrayContaining([
        'Counted, by "status": "Closed", "Z9".',
        'Total: 3 units of 1 part at 1 depot.',
      ]),
    );
  });
});

it.each([
  ['ditto marks', lines('day,depot,part,qty', '1,A,PAD,3', '2,"""",idem,4')],
  ["NetSuite's formulas", lines('day,depot,part,qty', '1,A,PAD,=3', '2,A,PAD,=4.0')],
  ['ids with a full stop or wide letters', lines('day,depot,part,qty', '1,A,PAD,3', '2,a.,ＰＡＤ,4')],
  ['pieces', lines('day,depot,part,qty', '1,A,PAD,3 pcs', '2,A,PAD,4EA')],
  ["IBM i's dates", lines('date,depot,part,qty', '1260131,A,PAD,3', '1260201,A,PAD,4')],
  [
    'three decimals beside money',
    lines('day;depot;part;qty;Amount', '1;A;PAD;3,000;36,50', '2;A;PAD;4,000;48,00'),
  ],
  [
    "a pivot table's filter and blank",
    lines(
      'Warehouse,(All)',
      '',
      'Sum of Qty,,Column Labels',
      'Branch,Row Labels,Jan-26,Feb-26',
      'A,PAD,3,4',
      'A,(blank),,',
    ),
  ],
])('reads %s', async (_, content) => {
  expect((await readTable(content)).table).toEqual({ 'A/PAD': [3, 4] });
});
