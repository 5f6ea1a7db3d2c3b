import { utils, write } from '@e965/xlsx';
import fc from 'fast-check';
import { strToU8, zipSync } from 'fflate';
import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import { networkFromFiles } from '../../src/files/read-network.js';
import { file, readTable, refusal, workbook } from './fixtures.js';

const TABLE = { 'A/PAD': [3, 4], 'A/OIL': [6, 7], 'B/PAD': [1, 2] };
const ONE_DEPOT = { PAD: [3, 4], OIL: [6, 7] };
const lines = (...rows) => `${rows.join('\n')}\n`;

/** A workbook of one sheet, as SheetJS writes that type. */
function book(bookType, rows, merges = []) {
  const sheet = { ...utils.aoa_to_sheet(rows), '!merges': merges.map(utils.decode_range) };
  return write(utils.book_new(sheet, 'Sales'), { type: 'buffer', bookType });
}

describe('a header of several rows', () => {
  it.each([
    [
      'money before units',
      lines('Part,Jan 2026,,Feb 2026,', ',Amount,Qty,Amount,Qty', 'PAD,300,3,400,4', 'OIL,60,6,70,7'),
    ],
    [
      'units first, and totals',
      lines(
        'Artikel;Jan 26;;Feb 26;;Gesamt;',
        ';Menge;Umsatz;Menge;Umsatz;Menge;Umsatz',
        'PAD;3;300,50;4;400;7;700,50',
        'OIL;6;60;7;70;13;130',
      ),
    ],
    [
      'each period written twice',
      lines(
        ',ene-26,ene-26,feb-26,feb-26',
        'Artículo,Importe,Unidades,Importe,Unidades',
        'PAD,300,3,400,4',
        'OIL,60,6,70,7',
      ),
    ],
    [
      "a pivot table's sums",
      lines(
        ',Column Labels,,,,,',
        ',Jan-26,,Feb-26,,Total Sum of Qty,Total Sum of Amount',
        'Row Labels,Sum of Qty,Sum of Amount,Sum of Qty,Sum of Amount,,',
        'PAD,3,300,4,400,7,700',
        'OIL,6,60,7,70,13,130',
      ),
    ],
    [
      'measures above the periods',
      lines(
        ';CA HT;;Quantité;',
        'Article;janv.-26;févr.-26;janv.-26;févr.-26',
        'PAD;300;400;3;4',
        'OIL;60;70;6;7',
      ),
    ],
    [
      'both in one cell',
      lines(
        'Item,Jan 2026 Qty,Jan 2026 Amount,Feb 2026 Qty,Feb 2026 Amount',
        'PAD,3,300,4,400',
        'OIL,6,60,7,70',
      ),
    ],
    [
      'the measure in brackets',
      lines(
        'Item,Jan 2026 (Value),Jan 2026 (Qty),Feb 2026 (Value),Feb 2026 (Qty)',
        'PAD,300,3,400,4',
        'OIL,60,6,70,7',
      ),
    ],
    [
      'actuals beside a budget',
      lines('Part,2026-01,,2026-02,', ',Budget,Actual,Budget,Actual', 'PAD,9,3,9,4', 'OIL,9,6,9,7'),
    ],
    [
      'sales beside units',
      lines('Part,2026-01,,2026-02,', ',Sales,Units,Sales,Units', 'PAD,300,3,400,4', 'OIL,60,6,70,7'),
    ],
    [
      'years above months',
      lines(',2025,2025 Total,2026,2026 Total', 'Part,Dec,,Jan,', 'PAD,3,3,4,4', 'OIL,6,6,7,7'),
    ],
    ['years above numbered months', lines('Year,2025,2026', 'Part,12,1', 'PAD,3,4', 'OIL,6,7')],
    [
      'a note between its rows',
      lines(
        'Part,Jan 2026,,Feb 2026,',
        'All depots',
        ',Amount,Qty,Amount,Qty',
        'PAD,300,3,400,4',
        'OIL,60,6,70,7',
      ),
    ],
    ['the part last', lines('Total,Feb 2026,Jan 2026,Part', '7,4,3,PAD', '13,7,6,OIL')],
    [
      "Odoo's pivot",
      lines(
        ',Total,,,,,',
        ',March 2026,,April 2026,,,',
        ',Qty Ordered,Untaxed Total,Qty Ordered,Untaxed Total,Qty Ordered,Untaxed Total',
        'Total,9,90,11,110,20,200',
        '  PAD,3,30,4,40,7,70',
        '  OIL,6,60,7,70,13,130',
      ),
    ],
    [
      'years, quarters and months',
      lines(
        'Sum of Qty,Column Labels,,,',
        ',2026,,,2026 Total',
        ',Qtr1,,Qtr1 Total,',
        'Row Labels,Jan,Feb,,',
        'PAD,3,4,7,7',
        'OIL,6,7,13,13',
      ),
    ],
    [
      'parts across, and their sums',
      lines('Month,PAD,OIL,Total qty,Amount', '2026-01,3,6,9,90', '2026-02,4,7,11,110'),
    ],
    ['months with no year', lines('Artikel;Dez;Jan', 'PAD;3;4', 'OIL;6;7')],
    [
      'a row for each measure',
      lines(
        'Part,Values,Jan-26,Feb-26',
        'PAD,Sum of Amount,300,400',
        ',Sum of Qty,3,4',
        'OIL,Sum of Amount,60,70',
        ',Sum of Qty,6,7',
      ),
    ],
    [
      'a list with money and units under Sales',
      lines(
        'Month,Part,Sales,',
        ',,Amount,Qty',
        '2026-01,PAD,300,3',
        '2026-02,PAD,400,4',
        '2026-01,OIL,60,6',
        '2026-02,OIL,70,7',
      ),
    ],
    [
      'a list with words split over two rows',
      lines(
        'Posting,Item,Qty',
        'Date,Code,Sold',
        '2026-01,PAD,3',
        '2026-02,PAD,4',
        '2026-01,OIL,6',
        '2026-02,OIL,7',
      ),
    ],
    [
      'a list with two quantities',
      lines(
        ',,Returned,Sold',
        'Month,Part,Qty,Qty',
        '2026-01,PAD,0,3',
        '2026-02,PAD,0,4',
        '2026-01,OIL,0,6',
        '2026-02,OIL,0,7',
      ),
    ],
  ])('gives the units, with %s', async (_, content) => {
    const { table, unit } = await readTable(content);
    expect({ table, unit }).toEqual({ table: ONE_DEPOT, unit: 'month' });
  });

  it('keeps the years of a row for each year apart, and joins a year, a month and a day', async () => {
    expect(
      (await readTable(lines('Part,Year,Nov,Dec', 'PAD,2024,1,2', 'PAD,2025,3,4'), { blanks: 'zero' })).table
        .PAD,
    ).toEqual([1, 2, ...new Array(10).fill(0), 3, 4]);
    expect(
      (await readTable(lines('Jahr;Monat;Tag;Artikel;Menge', '2026;1;31;PAD;1', '2026;2;2;PAD;2'))).table.PAD,
    ).toEqual([1, 0, 2]);
  });

  it.each([
    [
      lines('Part,Jan 2026,,Feb 2026,', ',Amount,Margin,Amount,Margin', 'PAD,300,30,400,40'),
      /"Amount", "Margin".*--column quantity=/,
    ],
    [lines('Part,Jan 2026,,Feb 2026,', ',North,South,North,South', 'PAD,3,1,4,2'), /"North", "South"/],
    [lines('Part,Jan 2026,Feb 2026,Jan 2026,Feb 2026', 'PAD,3,4,300,400'), /column D.*earlier column/],
    [lines('Part,Jan,Feb,Jan,Feb', 'PAD,3,4,300,400'), /column D.*earlier column/],
    [
      lines('Sum of Amount,Column Labels,', 'Row Labels,Jan-26,Feb-26', 'PAD,300,400'),
      /"Sum of Amount" is not a sum of units/,
    ],
    [lines('Count of Qty,,', 'Row Labels,Jan-26,Feb-26', 'PAD,1,1'), /"Count of Qty" is not a sum of units/],
    [lines('day,part,Sales (EUR)', '1,PAD,300'), /column C.*holds money/],
    [lines('Part,Jan-26,Feb-26', 'PAD,$300.00,$400.00'), /row 2, column B.*is money/],
    [lines('Part,Jan 2026,,Feb 2026,', 'PAD,300,3,400,4'), /column C: holds figures and has no header/],
    [lines('Part,Jan 2026,,Feb 2026,', ',Sales,Cost,Sales,Cost', 'PAD,300,200,400,250'), /"Sales", "Cost"/],
  ])('refuses money and other doubles (%#)', async (content, message) => {
    expect((await refusal(() => readTable(content))).message).toMatch(message);
  });

  it('takes the measure that --column names', async () => {
    const content = lines('Part,Jan 2026,,Feb 2026,', ',North,South,North,South', 'PAD,3,1,4,2');
    expect((await readTable(content, { column: ['quantity=South'] })).table).toEqual({ PAD: [1, 2] });
  });
});

describe('parents written once, and subtotals', () => {
  const header = 'Depot,Part,Jan 2026,Feb 2026';
  const pivot = (a, b, all) =>
    lines(header, 'A,PAD,3,4', ',OIL,6,7', `${a},9,11`, 'B,PAD,1,2', `${b},1,2`, `${all},10,13`);

  it.each([
    ['English', pivot('A Total,', 'B Total,', 'Grand Total,')],
    ['French', pivot('Total A,', 'Sous-total B,', 'Total général,')],
    ['German', pivot('A Ergebnis,', 'Summe B,', 'Gesamtergebnis,')],
    ['Spanish', pivot('Total A,', 'Subtotal,', 'Total general,')],
    ['SAP BW', pivot(',Result', 'B,Result', 'Overall Result,')],
    ["SAP's stars", pivot('* A,', '*,', '**,')],
    ['no label', pivot('A,', 'B,', ',')],
    ['subtotals on top', lines(header, 'A,,9,11', ',PAD,3,4', ',OIL,6,7', 'B,,1,2', ',PAD,1,2')],
    ['headings', lines(header, 'A,,,', ',PAD,3,4', ',OIL,6,7', 'B,,,', ',PAD,1,2')],
    [
      'one column of labels',
      lines(
        'Row Labels,Jan 2026,Feb 2026,Grand Total',
        'A,9,11,20',
        'PAD,3,4,7',
        'OIL,6,7,13',
        'B,1,2,3',
        'PAD,1,2,3',
        'Grand Total,10,13,23',
      ),
    ],
    [
      'parts first',
      lines(
        'Part,Depot,Jan 2026,Feb 2026',
        'PAD,A,3,4',
        ',B,1,2',
        'PAD Total,,4,6',
        'OIL,A,6,7',
        'OIL Total,,6,7',
      ),
    ],
    [
      'a list in outline',
      lines(
        'Depot,Part,Month,Qty',
        'A,PAD,2026-01,3',
        ',,2026-02,4',
        ',PAD Total,,7',
        ',OIL,2026-01,6',
        ',,2026-02,7',
        'A Total,,,20',
        'B,PAD,2026-01,1',
        ',,2026-02,2',
      ),
    ],
    [
      'bands',
      lines(
        'Part,Jan 2026,Feb 2026',
        'Warehouse: A',
        'PAD,3,4',
        'OIL,6,7',
        'Total A,9,11',
        'Warehouse:,B',
        'PAD,1,2',
        'Total B,1,2',
      ),
    ],
    [
      'bands above repeated headers',
      lines(
        'Lager: A',
        'Monat;Artikel;Menge',
        '01.2026;PAD;3',
        '02.2026;PAD;4',
        '01.2026;OIL;6',
        '02.2026;OIL;7',
        'Lager: B',
        'Monat;Artikel;Menge',
        '01.2026;PAD;1',
        '02.2026;PAD;2',
      ),
    ],
    [
      "QuickBooks' headings",
      lines(
        'Sales by Item Detail',
        ',Type,Date,Site,Qty,Amount',
        'Brakes,,,,,',
        'PAD,,,,,',
        ',Invoice,2026-01,A,3,30',
        ',Invoice,2026-02,A,4,40',
        ',Invoice,2026-01,B,1,10',
        ',Sales Receipt,2026-02,B,2,20',
        'Total for PAD,,,,10,100',
        'OIL,,,,,',
        ',Invoice,2026-01,A,6,6',
        ',Invoice,2026-02,A,7,7',
        'Total OIL,,,,13,13',
        'Total for Brakes,,,,23,113',
        'TOTAL,,,,23,113',
      ),
    ],
    [
      'labels last',
      lines('Jan 2026,Feb 2026,Part,Depot', '3,4,PAD,A', '6,7,OIL,', '9,11,,A Total', '1,2,PAD,B'),
    ],
    [
      "Odoo's groups",
      lines(
        'Month,Warehouse,Product,Qty',
        'PAD (4),,,10',
        '2026-01,A,PAD,3',
        '2026-02,A,PAD,4',
        '2026-01,B,PAD,1',
        '2026-02,B,PAD,2',
        'OIL (2),,,13',
        '2026-01,A,OIL,6',
        '2026-02,A,OIL,7',
      ),
    ],
  ])('are understood: %s', async (_, content) => {
    expect((await readTable(content)).table).toEqual(TABLE);
  });

  it("passes an Odoo order's date, warehouse and status down its lines", async () => {
    const { table, warnings } = await readTable(
      lines(
        'Order Reference,Order Date,Warehouse,Status,Order Lines/Product,Order Lines/Quantity',
        'S01,2026-03-02 09:10:00,A,Sales Order,PAD,3.0',
        ',,,,OIL,6.0',
        'S02,2026-03-02 10:00:00,A,Cancelled,PAD,50.0',
        ',,,,OIL,50.0',
        'S03,2026-03-03 11:00:00,A,Sales Order,OIL,7.0',
        ',,,,PAD,4.0',
      ),
    );
    expect(table).toEqual({ 'A/PAD': [3, 4], 'A/OIL': [6, 7] });
    expect(warnings).toContainEqual(expect.stringMatching(/being cancelled: row 4, 5/));
  });

  it('keeps a part called Total Quartz, and parts that happen to sell alike', async () => {
    expect((await readTable(lines(header, 'A,PAD,3,4', ',Total Quartz,6,7'))).table).toEqual({
      'A/PAD': [3, 4],
      'A/Total Quartz': [6, 7],
    });
    expect(
      Object.keys((await readTable(lines('Part,1,2,3', 'L,1,2,3', 'R,1,2,3', 'X,4,0,1', 'Y,4,0,1'))).table),
    ).toHaveLength(4);
  });

  it.each([
    [
      lines('day,depot,part,qty', '1,A,PAD,1', '1,A,OIL,1', '2,,PAD,1', '2,B,PAD,1'),
      'row 4, column B (depot): is blank',
    ],
    [
      lines('day,depot,part,qty', '1,A,PAD,1', '1,B,PAD,1', ',A,OIL,1', '2,B,PAD,1'),
      'row 4, column A (day): is blank',
    ],
    [
      lines('day,part,depot,qty,note', '1,PAD,A,1,x', '2,,A,5,', '3,OIL,A,1,x'),
      'row 3, column B (part): is blank',
    ],
    [lines(header, 'A,PAD,3,4', 'A,,5,5', 'B,PAD,1,2'), 'row 3, column B (Part): is blank'],
  ])('does not fill a hole in a plain list (%#)', async (content, message) => {
    expect((await refusal(() => readTable(content))).message).toContain(message);
  });

  it('gives any pivot table the figures of its plain rows', async () => {
    const figures = fc.array(fc.tuple(fc.integer({ min: 1, max: 9 }), fc.nat(9)), {
      minLength: 1,
      maxLength: 4,
    });
    const subtotal = fc.constantFrom(
      undefined,
      (depot) => `${depot} Total,`,
      (depot) => `${depot},Total`,
      (depot) => `${depot},`,
    );
    await fc.assert(
      fc.asyncProperty(
        fc.array(figures, { minLength: 1, maxLength: 3 }),
        subtotal,
        fc.boolean(),
        async (depots, label, repeats) => {
          const expected = {};
          const rows = depots.flatMap((parts, depot) => [
            ...parts.map(
              (units, part) =>
                `${repeats || part === 0 ? `D${depot}` : ''},P${part},${(expected[`D${depot}/P${part}`] = units)}`,
            ),
            ...(label
              ? [
                  `${label(`D${depot}`)},${[0, 1].map((month) => parts.reduce((sum, units) => sum + units[month], 0))}`,
                ]
              : []),
          ]);
          expect((await readTable(lines(header, ...rows))).table).toEqual(expected);
        },
      ),
      { seed: 1, numRuns: 150 },
    );
  });
});

describe('other kinds of file', () => {
  const rows = [
    ['Depot', 'Part', 'Jan 2026', 'Feb 2026'],
    ['A', 'PAD', 3, 4],
    [null, 'OIL', 6, 7],
    ['B', 'PAD', 1, 2],
  ];

  it.each(['xlsx', 'xls', 'xlsb', 'ods', 'xlml', 'html'])(
    'reads merged cells in %s, without a word',
    async (type) => {
      expect(await readTable(book(type, rows, ['A2:A3']))).toEqual({
        table: TABLE,
        unit: 'month',
        warnings: [],
      });
    },
  );

  it.each(['xls', 'ods', 'xlml'])('reads dates, padded ids and errors in %s', async (type) => {
    const day = (v) => ({ t: 'n', v, z: 'dd/mm/yyyy' });
    const sales = [
      ['date', 'part', 'qty'],
      [day(46083), '00952', 1],
      [day(46084.9), '00952', 2.5],
    ];
    expect((await readTable(book(type, sales))).table).toEqual({ '00952': [1, 2.5] });
    const broken = book(type === 'ods' ? 'xls' : type, [...sales, [day(46085), 'A', { t: 'e', v: 0x17 }]]);
    expect((await refusal(() => readTable(broken))).message).toMatch(/row 4, column C.*#REF!/);
  });

  it('counts a merged quantity once', async () => {
    const sales = [
      ['day', 'part', 'qty', 'note'],
      [1, 'PAD', 5, 'a'],
      [null, null, null, 'b'],
    ];
    expect((await readTable(book('xlsx', sales, ['A2:A3', 'B2:B3', 'C2:C3']))).table).toEqual({ PAD: [5] });
  });

  const page =
    '<TABLE><TR><TD colspan=3>Ventes</TABLE><table><tr><th>Date<th>D&eacute;p&ocirc;t<th>Article<th>Qt&#233;<tr><td>2026-03-02<td rowspan=2>Fès&nbsp;<td><b>00417</b><td>2<tr><td>2026-03-03<td>00417<td>1&nbsp;000</table>';
  it.each([
    ['with tags left open', page],
    [
      'in a declared code page',
      iconv.encode(`<html><meta charset="iso-8859-15"><style>td{}</style>${page}`, 'latin1'),
    ],
    ['in UTF-16', iconv.encode(page, 'utf16le', { addBOM: true })],
    [
      'in a web archive',
      `MIME-Version: 1.0\nContent-Transfer-Encoding: quoted-printable\n\n${page.replaceAll('=', '=3D').replace('è', '=C3=\n=A8')}`,
    ],
  ])('reads a web page %s', async (_, content) => {
    expect(await readTable(content)).toEqual({
      table: { 'Fès/00417': [2, 1000] },
      unit: 'day',
      warnings: [],
    });
  });

  it("reads SAP's list with bars", async () => {
    const rule = '-'.repeat(40);
    const content = lines(
      rule,
      '|Material|Plnt|Pstng Date|Quantity|',
      `|${rule}|`,
      '|PAD     |A   |13.03.2026|   2,000|',
      '|PAD     |A   |14.03.2026|   1,500|',
      '|*       |    |          |   3,500|',
      rule,
    );
    expect((await readTable(content, { decimal: 'comma' })).table).toEqual({ 'A/PAD': [2, 1.5] });
  });

  it.each(['\t', ';', ','])('takes a quoted word in a cell as text, between %j', async (separator) => {
    const content = lines(
      'day|part|name|qty',
      '1|OR|"O" ring|2',
      '2|OR|hose 3/4"|4',
      '3|OR|"a ""b""|c"|1',
      '4|"OR"|"Big" "O"|5',
    );
    expect((await readTable(content.replaceAll('|', separator))).table).toEqual({ OR: [2, 4, 1, 5] });
  });

  it('does not let two stray quotation marks swallow the rows between them', async () => {
    const content = lines(
      'day\tpart\tname\tqty',
      '1\tOR\t"O ring\t2',
      '2\tOR\tseal\t4',
      '3\tOR\those 3/4"\t1',
    );
    expect((await refusal(() => readTable(content))).message).toMatch(/row 2: a quotation mark/);
  });

  it('says of a stray byte after a byte-order mark what it says without the mark', async () => {
    const legacy = iconv.encode('day,part,qty\n1,Pièce,2\n', 'cp1252');
    const mixed = Buffer.concat([Buffer.from('day,part,qty\n1,éé,2\n'), Buffer.from([0xe9])]);
    const marked = (bytes) => Buffer.concat([Buffer.from('\ufeff'), bytes]);
    expect(await readTable(marked(legacy))).toEqual({
      table: { Pièce: [2] },
      unit: 'day',
      warnings: [expect.stringContaining('--encoding')],
    });
    expect((await refusal(() => readTable(marked(mixed)))).message).toContain('line 3 is not');
  });
});

describe('a small workbook that would fill the memory', () => {
  const withSheet = (xml, parts = {}) =>
    file(
      'n.xlsx',
      workbook(
        { sites: [], parts: [], settings: [] },
        { parts: { 'xl/s2.xml': `<worksheet>${xml}</worksheet>`, ...parts } },
      ),
    );
  const repeated =
    '<table:table-row table:number-rows-repeated="1000000"><table:table-cell table:number-columns-repeated="1000" office:value-type="float" office:value="1"/></table:table-row>';

  it.each([
    [
      'a far column',
      () => withSheet('<row><c r="A2"><v>1</v></c><c r="XFD2"><v>1</v></c></row>'.repeat(500)),
      /column XFD: the cells lie too far apart/,
    ],
    [
      'too many rows',
      () => withSheet('<row><c><v>1</v></c></row>'.repeat(5000)),
      /more rows than the limit of 1,000/,
    ],
    [
      'an endless text',
      () => withSheet('', { 'xl/text.xml': `<sst><si><t>${'a'.repeat(5e6)}` }),
      /text above the limit/,
    ],
    [
      'repeated cells',
      () => file('n.ods', zipSync({ 'content.xml': strToU8(`<a>${repeated}</a>`) })),
      /more cells than the limit/,
    ],
  ])('is refused for %s', async (_, make, message) => {
    expect((await refusal(() => networkFromFiles([make()]))).message).toMatch(message);
  });
});
