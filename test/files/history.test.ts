import fc from 'fast-check';
import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import { fitDemand } from '../../src/demand/fit.js';
import { historyFromFile } from '../../src/files/read-history.js';
import { InputError } from '../../src/input-error.js';
import { file, readTable, refusal } from './fixtures.js';

const SALES = [
  [1, 'Salé', '00952', 2],
  [1, 'Oujda', '00952', 1],
  [3, 'Salé', '00952', 1],
  [4, 'Salé', 'WB-7', 3],
];
const TABLE = { 'Salé/00952': [2, 0, 1, 0], 'Oujda/00952': [1, 0, 0, 0], 'Salé/WB-7': [0, 0, 0, 3] };

/** The sales above with day 1 on 24 October 2026, the day before European clocks go back. */
function written({
  header = 'day,depot,part,quantity',
  separator = ',',
  date = undefined,
  units = String,
  end = '\n',
} = {}) {
  const rows = SALES.map(([day, depot, part, quantity]) => [
    date ? date(23 + day) : day,
    depot,
    part,
    units(quantity),
  ]);
  return [header.split(','), ...rows].map((row) => row.join(separator) + end).join('');
}

const CLEAN = written();
const HEADER = 'date,part,quantity\n';

describe('a history as people save it', () => {
  const french = written({
    header: 'Date,Dépôt,Référence,Quantité',
    separator: ';',
    date: (day) => `${day}/10/2026`,
    units: (n) => `${n},0`,
    end: '\r\n',
  });
  const tabbed = written({
    header: 'Date,Location,SKU,Qty',
    separator: '\t',
    date: (day) => `2026-10-${day}`,
  });

  it.each([
    ['clean', CLEAN],
    ['with a byte-order mark', `\ufeff${CLEAN}`],
    [
      'from French Excel',
      iconv.encode(`Sorties, octobre\r\n\r\n${french.replace('26/10', ';;;\r\n26/10')}`, 'cp1252'),
    ],
    [
      'in UTF-16 with tabs and a stray space',
      iconv.encode(tabbed.replace('Oujda', 'Oujda '), 'utf16le', { addBOM: true }),
    ],
    ['in unmarked big-endian UTF-16', iconv.encode(tabbed, 'utf16be')],
    ['with old Mac line ends', written({ end: '\r' })],
    ['with a separator hint', `sep=|\n${written({ separator: '|' })}`],
    ['with quotes after spaces', CLEAN.replaceAll('Salé', ' "Salé"')],
    ['with guarded ids', CLEAN.replace('00952', '"=""00952"""').replace('1,Oujda,', "1,Oujda,'")],
    ['with decomposed accents and capitals', CLEAN.replace('3,Salé', '3,SALE\u0301')],
    ['with other headers', written({ header: 'ORDER_DATE,Branch,Part No.,Qty (pcs)' })],
    [
      'with a repeated header, a total and a footer',
      `${CLEAN}day,depot,part,quantity\nTotal,,,7\nPrinted today\n`,
    ],
    ['with units under the header', CLEAN.replace('\n', '\n-,,,pcs\n')],
    ['with month-first dates and times', written({ date: (day) => `10/${day}/26 11:30 PM` })],
    ['with offsets', written({ date: (day) => `2026-10-${day}T23:30:00+02:00` })],
    ['with month names', written({ date: (day) => `sam. ${day} oct. 2026` })],
    ['with day numbers as exponents', written({ date: (day) => `${day - 23}.00E+00` })],
    ['with compact dates', written({ date: (day) => `202610${day}` })],
    ['with Excel serials', written({ date: (day) => 46295 + day })],
    [
      'wide, newest first',
      'depot,part,27/10/2026,26/10/2026,25/10/2026,24/10/2026,Total\nSalé,00952,0,1,0,2,3\nOujda,00952,0,0,0,1,1\nSalé,WB-7,3,0,0,0,3\n',
    ],
    [
      'wide, by day number',
      'part;depot;1;2;3;4\n00952;Salé;2;-;1;0\n00952;Oujda;1;0;0;0\nWB-7;Salé;0;0;0;3\n',
    ],
  ])('reads the same %s', async (_, content) => {
    expect(await readTable(content)).toMatchObject({ table: TABLE, unit: 'day' });
  });

  it('has the means of the clean file, and keeps leading zeros', async () => {
    const fits = fitDemand(await historyFromFile(file('sales.csv', CLEAN)));
    expect(fits.map(({ depot, part, mean }) => [depot, part, mean])).toEqual([
      ['Salé', '00952', 0.75],
      ['Salé', 'WB-7', 0.75],
      ['Oujda', '00952', 0.25],
    ]);
  });

  it("nets a return against its day's sales, never below 0, and warns", async () => {
    const { table, warnings } = await readTable(
      `${CLEAN}1,Salé,00952,1\n1,Salé,00952,1-\n2,Oujda,00952,(1)\n`,
    );
    expect(table).toEqual(TABLE);
    expect(warnings).toEqual([expect.stringMatching(/row 7, column D \(quantity\): a return.*1 more/)]);
  });

  it('tells a blank from a zero', async () => {
    const content =
      'part,Sep-25,Oct-25,Nov-25,Dec-25\nunsold,0,0,0,0\nsingle,0,8,0,0\nsteady,2,2,2,2\ndropped,3,1,,NA\n';
    expect(await readTable(content)).toMatchObject({ unit: 'month', table: { dropped: [3, 1, null, null] } });
    expect(fitDemand(await historyFromFile(file('s.csv', content))).map(({ mean }) => mean)).toEqual([
      0, 2, 2, 2,
    ]);
  });

  it('reads parts across the top', async () => {
    expect((await readTable('month,A,B\n2026-02,1,0\n2026-01,,4\n')).table).toEqual({
      A: [null, 1],
      B: [4, 0],
    });
  });

  it('takes other headers and code pages from options', async () => {
    const content = iconv.encode('Dzien;Oddzial;Towar;Ilosc\n2;فاس;A;5\n', 'cp1256');
    const column = ['date=Dzien', 'depot=Oddzial', 'part=Towar', 'quantity=Ilosc'];
    expect(await readTable(content, { column, encoding: 'windows-1256' })).toMatchObject({
      table: { 'فاس/A': [0, 5] },
      warnings: [],
    });
  });

  it('keeps a depot that is called Total', async () => {
    expect((await readTable('day,depot,part,qty\n1,Total,A,2\n')).table).toEqual({ 'Total/A': [2] });
  });

  it('numbers rows rightly past cells of several lines, in a file of many batches', async () => {
    const rows = '1,A,1,"two\nlines"\n'.repeat(10_000);
    expect((await readTable(`day,part,qty,note\n${rows}`)).table).toEqual({ A: [10_000] });
    expect((await refusal(() => readTable(`day,part,qty,note\n${rows}1,A,x,\n`))).message).toContain(
      'row 10002, column C',
    );
  });
});

describe('periods', () => {
  it.each([
    ['ISO weeks', `${HEADER}2025-W52,A,1\n2026-W02,A,2\n`, 'week', [1, 0, 2]],
    ['Mondays', `${HEADER}2026-01-05,A,1\n2026-01-12,A,2\n2026-01-26,A,3\n`, 'week', [1, 2, 0, 3]],
    ['month ends', `${HEADER}2026-01-31,A,1\n2026-02-28,A,2\n2026-04-30,A,3\n`, 'month', [1, 2, 0, 3]],
    ['a year column', 'year,month,part,qty\n2025,12,A,1\n2026,févr.,A,2\n', 'month', [1, 0, 2]],
    ['week numbers', 'week,part,qty\n10,A,1\n12,A,2\n', 'week', [1, 0, 2]],
    ['weeks that run into a new year', 'part,W51,W52,W1\nA,1,2,3\n', 'week', [1, 2, 3]],
    ['the same, newest first', 'part,S2,S1,S52\nA,3,2,1\n', 'week', [1, 2, 3]],
    ['a month left out of a wide sheet', 'part,01/2026,03/2026\nA,1,2\n', 'month', [1, null, 2]],
  ])('reads %s', async (_, content, unit, A) => {
    expect(await readTable(content)).toMatchObject({ unit, table: { A } });
  });

  it('lets --period overrule the guess', async () => {
    const mondays = `${HEADER}2026-01-05,A,1\n2026-01-12,A,2\n2026-01-19,A,3\n`;
    expect((await readTable(mondays, { period: 'day' })).table.A).toHaveLength(15);
    expect((await readTable(mondays, { period: 'month' })).table.A).toEqual([6]);
  });
});

describe('what is in doubt', () => {
  it('asks for --date-order, and follows it', async () => {
    const content = `${HEADER}01/02/2026,A,1\n02/02/2026,A,2\n`;
    expect((await refusal(() => readTable(content))).message).toMatch(
      /row 2.*day and month cannot be told apart.*--date-order/,
    );
    expect((await readTable(content, { dateOrder: 'day-first' })).table.A).toEqual([1, 2]);
    expect((await readTable(content, { dateOrder: 'month-first', period: 'day' })).table.A).toHaveLength(32);
  });

  it('asks for --decimal unless other numbers settle it', async () => {
    const content = 'day;part;qty\n1;A;2,000\n';
    expect((await refusal(() => readTable(content))).message).toMatch(/could be 2 or 2000.*--decimal/);
    expect((await readTable(content, { decimal: 'comma' })).table.A).toEqual([2]);
    expect((await readTable(`${content}2;A;1.234,000\n`)).table.A).toEqual([2, 1234]);
    expect(await readTable(`${content}2;A;3\n`)).toMatchObject({
      table: { A: [2000, 3] },
      warnings: [expect.stringContaining('--decimal')],
    });
  });

  it.each([
    ['a guessed code page', iconv.encode(CLEAN, 'cp1252'), /--encoding/],
    ['a depot column that it does not know', 'day,Oddzial,part,qty\n1,X,A,1\n', /--column depot=/],
    ['the same in a wide sheet', 'Oddzial,part,1,2\nX,A,1,1\nY,A,1,1\n', /--column depot=/],
    ['columns taken for parts', 'day,Towar,Ilosc\n1,417,1\n', /--column part=/],
    ['a mistyped year', `${HEADER}2026-03-13,A,1\n2062-03-15,A,1\n`, /row 3.*mistyped/],
  ])('warns of %s', async (_, content, warning) => {
    expect((await readTable(content)).warnings).toEqual([expect.stringMatching(warning)]);
  });

  it.each([
    ['', /is empty/],
    [HEADER, /no rows of demand/],
    ['day,part,Ilosc\n1,A,1\n', /no quantity column among .*--column quantity=HEADER/],
    ['day,Towar,Ilosc\n1,417,1\n1,418,2\n', /row 3.*--column part=/],
    ['day,part,qty,qty\n1,A,1,2\n', /column D.*same header/],
    [`${HEADER}1,A,2,5\n`, /row 2: has more cells than the header/],
    [`${HEADER}1,"A,2\n2,B,1\n`, /row 2: a quotation mark/],
    [`${HEADER}1,,2\n`, /row 2, column B \(part\): is blank/],
    [`${HEADER}2026-02-30,A,1\n1,A,two\n`, /row 3.*must be a number, not "two"\n.*row 2.*is not a date/],
    [`${HEADER}13/01/2026,A,1\n14/01/2026,A,1\n01/15/2026,A,1\n`, /row 4.*other order/],
    [`${HEADER}2026-01-13,A,1\n4,A,1\n`, /mix dates and day numbers/],
    [`${HEADER}1,A,6111245590014\n`, /row 2.*above the limit/],
    [`${HEADER}1920-01-01,A,1\n2026-01-02,A,1\n`, /longer than the limit/],
    [`${HEADER}1,\x1b[31mA,1\n`, /control characters/],
    ['part,Mar-13,Mar-14,Mar-15\nA,1,2,3\n', /only 3 of the 25 months/],
    [Buffer.concat([Buffer.from(CLEAN), Buffer.from([0xe9])]), /line 6 is not.*--encoding/],
    [Buffer.from('d0cf11e0a1b11ae1', 'hex'), /save it as .xlsx/],
  ])('refuses with the place and the cause (%#)', async (content, message) => {
    expect((await refusal(() => readTable(content))).message).toMatch(message);
  });

  it('gives a fit or an InputError for any jumble of cells', async () => {
    const cell = fc.constantFrom(
      '',
      'day',
      'part',
      'depot',
      'qty',
      'year',
      'month',
      '1',
      '2',
      '-3',
      '0',
      '1,5',
      '"',
      'Jan-26',
      '2026-03-01',
      'W3',
      'Total',
      'A',
    );
    const text = fc
      .array(fc.array(cell, { maxLength: 5 }), { maxLength: 5 })
      .map((rows) => rows.map((row) => row.join(';')).join('\n'));
    const header = fc.constantFrom('', 'day;part;qty\n', 'part;1;2\n', 'month;A\n');
    await fc.assert(
      fc.asyncProperty(header, text, async (first, rest) => {
        const outcome = await historyFromFile(file('s.csv', first + rest)).then(fitDemand, (error) => error);
        if (Array.isArray(outcome))
          expect(JSON.stringify(outcome.map(({ demand }) => demand))).not.toContain('null');
        else expect(outcome).toBeInstanceOf(InputError);
      }),
      { seed: 1, numRuns: 400 },
    );
  });
});
