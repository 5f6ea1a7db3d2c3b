import { describe, expect, it } from 'vitest';
import { readTables, refusal } from './fixtures.js';

const stockOf = ({ items }) =>
  Object.fromEntries(items.map(({ site, part, stock }) => [`${site}/${part}`, stock]));
const history = 'day,depot,part,quantity\n1,A,PAD,1\n2,A,PAD,1\n';

describe('a stock list', () => {
  it.each(['Stock status', 'Status', 'Bin'])('does not count what its %s holds back', async (header) => {
    const items = `site,part,${header},stock,demand\nA,PAD,Available,7,1\nA,PAD,Quarantine,3,\nB,PAD,DAMAGED,2,1\n`;
    const { spec, readings } = await readTables({ items });
    expect(stockOf(spec)).toEqual({ 'A/PAD': 7, 'B/PAD': 0 });
    expect(readings['items.csv']).toContain('Left out, being stock marked "Quarantine": row 3.');
  });

  it('leaves out a row for all sites, unless a site is so called', async () => {
    const items = 'site,part,stock,demand\nA,PAD,7,1\nALL,PAD,7,1\n';
    expect(stockOf((await readTables({ items })).spec)).toEqual({ 'A/PAD': 7 });
    const sites = 'id,role,x,y\nWH,warehouse,0,0\nA,,30,0\nALL,,30,40\n';
    expect(stockOf((await readTables({ items, sites })).spec)).toEqual({ 'A/PAD': 7, 'ALL/PAD': 7 });
  });

  it('may be a grid with the sites across', async () => {
    const items =
      'Stock on 15 March\nItem,Description,WH,Salé,B,Z,Total\nPAD,Pads,36,7,,1,44\nOIL,Oil,60,-,2,,62\nTotal,,96,7,2,1,106\n';
    const { spec, warnings } = await readTables({ items, history });
    expect(stockOf(spec)).toEqual({ 'WH/PAD': 36, 'A/PAD': 7, 'WH/OIL': 60, 'A/OIL': 0, 'B/OIL': 2 });
    expect(warnings[0]).toBe('items.csv, row 2, column F: not read: "Z" is not a site');
  });

  it("turns a week's demand and a year's holding cost into a day's", async () => {
    const { spec } = await readTables({
      items: 'site,part,Demand (per week),Holding cost (EUR/year)\nA,PAD,14,73\n',
    });
    expect(spec.items[0]).toMatchObject({ demand: { kind: 'poisson', rate: 2 }, holdingCost: 0.2 });
    const daily = await readTables({ items: 'site,part,Daily demand (last year)\nA,PAD,14\n' });
    expect(daily.spec.items[0].demand).toEqual({ kind: 'poisson', rate: 14 });
  });

  it('refuses a percentage for a cost', async () => {
    const { faults } = await refusal(() =>
      readTables({ items: 'site,part,demand,holdingCost\nA,PAD,1,25%\n' }),
    );
    expect(faults[0].message).toContain('use the setting holdingRate');
  });
});

describe('a list of parts', () => {
  it('divides by the price unit, doubts two currencies and passes over a type of its own', async () => {
    const parts =
      'Material,Type,Price,Price unit,Currency\nPAD,Inventory,100,1,EUR\nOIL,Inventory,2000,100,USD\n';
    const { spec, warnings } = await readTables({ parts });
    expect(spec.parts).toEqual([
      { id: 'PAD', price: 100 },
      { id: 'OIL', price: 20 },
    ]);
    expect(warnings.join()).toContain('prices are in "EUR", "USD", and none is converted');
  });

  it('has one fault for one broken price', async () => {
    const { faults } = await refusal(() => readTables({ parts: 'id,price\nPAD,#N/A\nOIL,20\n' }));
    expect(faults.map(({ where }) => where)).toEqual(['parts.csv, row 2, column B (price)']);
  });
});

describe('geography', () => {
  it.each([
    ['lat|lon', `33°30'36"N|7°36'W`],
    ['lat|lon', '33,51 N|W 7.6'],
    ['lat|lon', '33.51°|-7.6°'],
    ['GPS', '33.51, -7.6'],
    ['GPS', '33.51,-7.6'],
    ['GPS', `33°30'36.0"N 7°36'00.0"W`],
  ])('reads %s written as %s', async (header, cells) => {
    const sites = `id|role|${header}\nWH|DC|${cells}\nA||${cells}\nB||${cells}\n`;
    expect((await readTables({ sites })).spec.sites[0]).toEqual({
      id: 'WH',
      role: 'warehouse',
      lat: 33.51,
      lon: -7.6,
    });
  });

  it('refuses a longitude for a latitude', async () => {
    const { faults } = await refusal(() =>
      readTables({ sites: 'id,role,lat,lon\nWH,hub,7.6 W,33.5 N\nA,,33,-7\nB,,33,-7\n' }),
    );
    expect(faults[0].where).toBe('sites.csv, row 2, column C (lat)');
  });

  it.each(['distance\nWH,A,25 mi\nWH,B,52 km', 'distance,unit\nWH,A,25,miles\nWH,B,52000,m'])(
    'converts each distance by its own unit',
    async (rows) => {
      const { spec } = await readTables({ distances: `from,to,${rows}\n` });
      expect(spec.distances?.map(({ km }) => km)).toEqual([40.2336, 52]);
    },
  );

  it('warns of a site that is called closed', async () => {
    const { warnings } = await readTables({
      sites: 'id,role,x,y,Status\nWH,hub,0,0,Open\nA,,30,0,Open\nB,,30,40,Closed\n',
    });
    expect(warnings.join()).toContain('row 4, column E (Status): says "Closed", but the site is planned');
  });
});
