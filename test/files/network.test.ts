import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import { meanOf, varianceOf } from '../../src/demand/law.js';
import { templateSheets } from '../../src/files/network/template.js';
import { networkFromFiles } from '../../src/files/read-network.js';
import { csvBytes, workbookBytes } from '../../src/files/sheets/write-sheets.js';
import { parseNetwork } from '../../src/network/parse.js';
import { tinyNetwork, tinySpec } from '../support/tiny-network.js';
import { file, refusal } from './fixtures.js';

const TABLES = {
  settings: 'setting,value\nvehicles,1\nvehicleCapacity,20\ncostPerKm,0.5\n',
  sites: 'id,role,name,x,y\nW,warehouse,,0,0\nA,depot,Salé,30,0\nB,depot,,30,40\n',
  parts: 'id,price\n00952,730\nCOPY,365\n',
  items: 'site,part,stock,demand\nA,00952,5,1.5\nB,COPY,2,0.5\n',
};

async function read(changes = {}, options = {}) {
  const warnings = [];
  const files = Object.entries({ ...TABLES, ...changes }).flatMap(([name, text]) =>
    text === undefined ? [] : file(`${name}.csv`, text),
  );
  const network = await networkFromFiles(files, {
    ...options,
    onWarning: ({ where, message }) => warnings.push(`${where}: ${message}`),
  });
  return { network, spec: network.spec, warnings };
}

const faultsOf = async (changes) =>
  (await refusal(() => read(changes))).faults.map(({ where, message }) => `${where}: ${message}`);

describe('the template', () => {
  const sheets = templateSheets();
  const asCsv = () => sheets.map((sheet) => file(`${sheet.title}.csv`, csvBytes(sheet)));

  it('is one network as CSV files and as a workbook, with no warning, and its spec recreates it', async () => {
    const warnings = [];
    const network = await networkFromFiles(asCsv(), { onWarning: (warning) => warnings.push(warning) });
    expect(warnings).toEqual([]);
    expect(network.evidenceDays.filter(Boolean)).toHaveLength(16);
    expect(await networkFromFiles([file('n.xlsx', await workbookBytes(sheets))])).toEqual(network);
    expect(parseNetwork(JSON.parse(JSON.stringify(network.spec)))).toEqual(network);
  });

  it('is the same after French Excel has saved it', async () => {
    const cellText = (cell) =>
      cell instanceof Date
        ? cell.toLocaleDateString('fr-FR', { timeZone: 'UTC' })
        : typeof cell === 'number'
          ? String(cell).replace('.', ',')
          : (cell ?? '');
    const saved = sheets.map(({ title, header, rows }) => {
      const lines = [[`Table ${title}`], [], header.map((name) => name.toUpperCase()), ...rows].map((row) =>
        row.map(cellText).join(';'),
      );
      return file(`${title.toUpperCase()}.CSV`, iconv.encode(lines.join('\r\n'), 'cp1252'));
    });
    expect((await networkFromFiles(saved)).spec).toEqual((await networkFromFiles(asCsv())).spec);
  });
});

describe('tables', () => {
  it('derive costs from prices, at the warehouse too, unless a cost is given', async () => {
    const { spec } = await read({ items: 'site,part,demand,lostSaleCost\nA,00952,1,\nB,COPY,1,9\n' });
    expect(
      spec.items.map(({ site, holdingCost, lostSaleCost }) => [site, holdingCost, lostSaleCost]),
    ).toEqual([
      ['A', 0.5, 365],
      ['B', 0.25, 9],
      ['W', 0.5, undefined],
      ['W', 0.25, undefined],
    ]);
  });

  it('take French words, names for ids, and ids that lost their zeros', async () => {
    const french = await read({
      parts: undefined,
      Pièces: 'Référence;Prix (MAD)\n00952;730,00 DH\nCOPY;365\nTotal;1 095\n',
      sites: 'Code;Type;Nom;X;Y\nW;Entrepôt;;0;0\nA;Dépôt;Salé;30;0\nB;;;30;40\n',
      items: 'Dépôt;Article;Quantité;Demande\nsale;952;5;1,5\nb;copy;2;0,5\n',
    });
    expect(french.spec).toEqual((await read()).spec);
  });

  it("lay a part's lots over one another", async () => {
    const { network } = await read({
      supply: 'part,quantity,everyDays,firstDay\nCOPY,5,2,2\nCOPY,1,3,\n00952,4,,\nTotal,10,,\n',
    });
    expect(network.supply).toEqual([[4], [1, 5, 0, 6, 0, 5]]);
  });

  it('take distances as a list or as a grid', async () => {
    const list = await read({ distances: 'from,to,km\nW,A,10\nA,W,12\nA,B,7\n' });
    const grid = await read({ distances: 'km,W,A,B\nW,0,10,\nA,12,0,7\nB,,,0\n' });
    expect([...list.network.km]).toEqual([0, 10, 50, 12, 0, 7, 50, 7, 0]);
    expect(grid.network.km).toEqual(list.network.km);
  });

  it.each([8, 3, 1, 0])('give a mean of 3 and a variance of %d their law', async (variance) => {
    const { spec } = await read({ items: `site,part,demand,variance\nA,COPY,3,${variance}\n` });
    expect(meanOf(spec.items[0].demand)).toBeCloseTo(3);
    expect(varianceOf(spec.items[0].demand)).toBeCloseTo(variance, 0);
  });

  it('take a calendar and rates in words', async () => {
    const more =
      'Start date,16/03/2026\nNo driving,"Dimanche, sat, 2026-05-01"\nHolding rate,50%\nRound distances,oui\nDevise,€\n';
    const { spec } = await read({ settings: TABLES.settings + more });
    expect(spec).toMatchObject({ holdingRate: 0.5, roundDistances: true, currency: '€' });
    expect(spec.calendar).toEqual({
      startDate: '2026-03-16',
      noDriving: ['sunday', 'saturday', '2026-05-01'],
    });
  });

  it('list all faults at once, each with its file, row and column', async () => {
    const faults = await faultsOf({
      settings: 'setting,value\nvehicules,two\nvehicleCapacity,20\ncostPerKn,1\n',
      items: 'Stock list\n\nsite,part,stock,demand\nA,COPI,1,1\nB,COPY,-2,1\nB,COPY,1,1\nA,00952,1,\n',
      supply: 'part,quantity,everyDays,firstDay\nCOPY,5,7,9\n',
    });
    expect(faults.toSorted()).toEqual([
      'items.csv, row 4, column B (part): unknown part "COPI"; did you mean "COPY"?',
      'items.csv, row 5, column C (stock): must be at least 0, not -2 (B, COPY)',
      'items.csv, row 6: repeats items.csv, row 5 (B, COPY)',
      expect.stringMatching(/^items.csv, row 7, column D \(demand\): is missing.*--history/),
      'settings.csv, costPerKm: is missing',
      'settings.csv, row 2, column B (value): must be a number, not "two"',
      'settings.csv, row 4, column A (setting): unknown setting "costPerKn"; did you mean "costPerKm"?',
      'supply.csv, row 2, column D (firstDay): must be a whole number from 1 to 7',
    ]);
  });

  it('name a missing table or column once, and warn of what was not read', async () => {
    expect(await faultsOf({ sites: undefined })).toEqual([
      expect.stringContaining('no file or sheet is named sites'),
    ]);
    expect(await faultsOf({ items: 'site,thing\nA,COPY\nB,COPY\n' })).toEqual([
      expect.stringContaining('--column part='),
    ]);
    const { warnings } = await read({ suply: 'x', parts: 'id,price,sise\n00952,1,2\nCOPY,1,2\n' });
    expect(warnings).toEqual([
      expect.stringContaining('did you mean "supply"'),
      expect.stringContaining('did you mean "size"'),
    ]);
  });
});

describe('a history beside a network', () => {
  const items = 'site,part,stock,demand\nA,00952,5,\nA,COPY,5,7\nB,00952,1,\n';
  const sales = (line) =>
    `day,depot,part,qty\n${Array.from({ length: 30 }, (_, at) => line(at + 1)).join('')}`;
  const meanAt = ({ spec }, site, part) =>
    meanOf(spec.items.find((item) => item.site === site && item.part === part).demand);

  it('fits the items that have no law, adds those that only sold, and warns of unknown ids', async () => {
    const result = await read({
      items,
      history: sales((day) => `${day},Salé,952,2\n${day},A,COPY,1\n${day},B,COPY,3\n${day},B,COPI,9\n`),
    });
    expect(meanAt(result, 'A', '00952')).toBeCloseTo(2, 1);
    expect(meanAt(result, 'A', 'COPY')).toBe(7);
    expect(meanAt(result, 'B', 'COPY')).toBeCloseTo(3, 1);
    expect(meanAt(result, 'B', '00952')).toBeGreaterThan(0);
    expect(meanAt(result, 'B', '00952')).toBeLessThan(0.2);
    expect(result.warnings).toEqual([expect.stringMatching(/row 5, column C.*did you mean "COPY"/)]);
  });

  it('gives a depot with no row the demand of the others', async () => {
    const result = await read({ items, history: sales((day) => `${day},A,00952,2\n`) });
    expect(meanAt(result, 'B', '00952')).toBeCloseTo(2, 0);
    expect(result.warnings).toEqual([expect.stringContaining('no row for B')]);
  });

  it('lines weekdays up with the start date', async () => {
    const days = Array.from({ length: 56 }, (_, at) => new Date(Date.UTC(2026, 0, 5 + at)));
    const history = `date,depot,part,qty\n${days.map((day) => `${day.toISOString()},A,00952,${day.getUTCDay() === 5 ? 20 : 2}\n`).join('')}`;
    const { spec } = await read({ items, history, settings: `${TABLES.settings}startDate,2026-04-01\n` });
    expect(spec.items[0].demand.map((law) => Math.round(meanOf(law)))).toEqual([2, 2, 20, 2, 2, 2, 2]);
  });

  it("refuses another network's", async () => {
    expect(await faultsOf({ items, history: 'day,depot,part,qty\n1,Z,COPY,1\n' })).toEqual([
      expect.stringContaining('unknown depot "Z"'),
    ]);
  });
});

describe('JSON', () => {
  const text = JSON.stringify(tinySpec(), null, 1);

  it.each([
    ['in UTF-16', iconv.encode(text, 'utf16le', { addBOM: true })],
    ['with a comment and a trailing comma', `// mine\n${text.replace(/\n}$/, ',}')}`],
    ['with null for a blank', text.replace('{', '{"lastDay":null,')],
  ])('is read %s', async (_, content) => {
    expect(await networkFromFiles([file('n.json', content)])).toEqual(tinyNetwork());
  });

  it.each([
    [text.replace('"tiny",', '"tiny"'), /line 4, column 2: comma expected/],
    [text.replace('"horizon"', '"name": "again", "horizon"'), /line 4.*"name" is given twice/],
    ['['.repeat(100_000), /nested deeper than the limit/],
    [' ', /is empty/],
    ['[]', /must be an object/],
  ])('is refused with the place and the cause (%#)', async (content, message) => {
    expect((await refusal(() => networkFromFiles([file('n.json', content)]))).message).toMatch(message);
  });
});
