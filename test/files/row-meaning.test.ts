import { describe, expect, it } from 'vitest';
import { idMatcher } from '../../src/files/sheets/id-matcher.js';
import { readTable, refusal } from './fixtures.js';

/** Two days with a sale of 2 each, and `more` rows. Each row ends in the cells that follow its quantity. */
const sales = (header, usual, ...more) =>
  [`day,part,qty,${header}`, `1,PAD,2,${usual}`, `2,PAD,2,${usual}`, ...more, ''].join('\n');
const padIn = async (content, options) => (await readTable(content, options)).table.PAD;
const daily = (quantities, ...more) =>
  ['day,part,qty', ...quantities.map((units, at) => `${at + 1},PAD,${units}`), ...more, ''].join('\n');

describe('a line that is no sale', () => {
  it.each([
    ['Status', 'Sales Order', 'Cancelled'],
    ['Line status', 'Invoiced', 'Canceled'],
    ['state', 'sale', 'cancel'],
    ['Status', 'Paid', 'Voided'],
    ['Order Status', 'Partially cancelled', '90 - Cancelled'],
    ['Status', 'Locked', 'Quotation Sent'],
    ['État', 'Bon de commande', 'Annulée'],
    ['Statut', 'Validé', 'Brouillon'],
    ['Belegstatus', 'Gebucht', 'Storniert'],
    ['Estado', 'Facturado', 'Pedido anulado'],
    ['Is Cancelled', '0', '1'],
    ['Storniert', '', 'X'],
    ['Anulado', 'No', 'Sí'],
    ['docstatus', '1', '2'],
    ['Reason for Rejection', '', 'Too expensive'],
    ['Document Type', 'Invoice', 'Quote'],
    ['Type de pièce', 'Facture', 'Devis'],
    ['Entry Type', 'Sale', 'Transfer'],
  ])('is left out by %s: %s, %s', async (header, usual, odd) => {
    const { table, warnings } = await readTable(sales(header, usual, `3,PAD,40,${odd}`, `1,OIL,9,${odd}`));
    expect(table).toEqual({ PAD: [2, 2] });
    expect(warnings).toEqual([expect.stringMatching(/not read, being .*: row 4, 5$/)]);
  });

  it.each([
    ['State', 'Texas', 'Ohio'],
    ['Item Status', 'Active', 'Discontinued'],
    ['Type', 'Inventory', 'Service'],
    ['Type', 'OEM', 'Transfer case'],
    ['Status', 'Open', 'Not cancelled'],
  ])('is not seen in %s: %s, %s', async (header, usual, odd) => {
    expect(await readTable(sales(header, usual, `3,PAD,4,${odd}`))).toMatchObject({
      table: { PAD: [2, 2, 4] },
      warnings: [],
    });
  });

  it('is chosen by --only, which overrules the words', async () => {
    const content = sales('Stage', 'Q7', '2,PAD,40,Q9', '3,PAD,5,Draft');
    expect(await padIn(content, { only: ['stage=q7', 'Stage=Draft'] })).toEqual([2, 2, 5]);
    expect((await refusal(() => readTable(content, { only: ['Stag=Q7'] }))).message).toContain(
      'did you mean "Stage"',
    );
  });

  it.each([
    [sales('Type', 'Order', '2,PAD,2,Invoice'), /"Order", "Invoice" all count.*--only "Type=VALUE"/],
    [sales('Document Type', 'Invoice', '2,PAD,2,ZK4'), /counted as sales: "ZK4"/],
    [sales('Qty Returned', '1'), /not from "Qty Returned"/],
    [sales('Qty Delivered', '1'), /not from "Qty Delivered"/],
    [sales('Debit/Credit', 'H'), /not from "Debit\/Credit"/],
    [sales('Remark', '', '3,PAD,40,Cancelled'), /row 4, column D \(Remark\).*counts/],
    [sales('Payment Status', 'Paid', '3,PAD,4,Cancelled'), /row 4.*but the row counts/],
    ['Revenue by month\npart,Jan-26,Feb-26\nPAD,300,400\n', /row 1.*speaks of money/],
    ['day,part,Sales\n1,PAD,19.99\n', /if it is money/],
  ])('is named where it is in doubt (%#)', async (content, warning) => {
    expect((await readTable(content)).warnings).toContainEqual(expect.stringMatching(warning));
  });
});

describe('a stock ledger', () => {
  const ledger = (header, [receipt, sale, move, back]) =>
    `day,part,qty,${header}\n1,PAD,30,${receipt}\n1,PAD,-2,${sale}\n2,PAD,-3,${sale}\n2,PAD,-10,${move}\n2,PAD,1,${back}\n`;

  it.each([
    ['Voucher Type', ['Purchase Receipt', 'Delivery Note', 'Stock Entry', 'Sales Return']],
    ['Entry Type', ['Purchase', 'Sale', 'Negative Adjmt.', 'Sale']],
    ['Movement Type', ['101', '601', '311', '651']],
    ['BwA', ['561', '261', '551', '262']],
    ['Type de mouvement', ['Réception fournisseur', 'Bon de livraison', 'Transfert', 'Retour client']],
    ['Postenart', ['Einkauf', 'Verkauf', 'Umlagerung', 'Gutschrift']],
    ['Tipo de movimiento', ['Compra', 'Venta', 'Ajuste', 'Devolución']],
    ['Reason', ['Goods receipt', 'Sale', 'Transfer', 'Refund']],
    ['Type', ['Bill', 'Invoice', 'Inventory Adjust', 'Credit Memo']],
  ])('gives its sales less returns, by %s', async (header, types) => {
    expect(await padIn(ledger(header, types))).toEqual([2, 2]);
  });

  it.each([
    ['a direction', 'day,part,qty,Sens\n1,PAD,30,Entrée\n1,PAD,2,Sortie\n2,PAD,2,Sortie\n'],
    ['a direction in letters', 'day,part,qty,Sens\n1,PAD,30,E\n1,PAD,2,S\n2,PAD,2,S\n'],
    ['columns for in and out', 'day,part,In Qty,Out Qty\n1,PAD,30,0\n1,PAD,0,-2\n2,PAD,0,-2\n'],
    ['the same in Spanish', 'Día;Artículo;Entradas;Salidas\n1;PAD;;2\n2;PAD;;2\n3;PAD;30;\n'],
    ['types under an unknown header', sales('Nature', 'Vente', '1,PAD,30,Achat')],
    ['a flag for returns', sales('Is Return', '0', '2,PAD,1,0', '2,PAD,1,1')],
    [
      'a sale that came back in',
      'day,part,In Qty,Out Qty,Type\n1,PAD,0,-2,Invoice\n2,PAD,0,-3,Invoice\n2,PAD,1,0,Invoice\n',
    ],
    ['credit notes with no sign', sales('Belegart', 'Rechnung', '2,PAD,1,Rechnung', '2,PAD,1,Gutschrift')],
    [
      'where stock moved from and to',
      'day,Reference,Product,From,To,Quantity\n1,WH/IN/1,PAD,Partners/Vendors,WH/Stock,30\n1,WH/OUT/1,PAD,WH/Stock,Partners/Customers,2\n2,WH/OUT/2,PAD,WH/Stock,Partners/Customers,3\n2,WH/IN/2,PAD,Partners/Customers,WH/Stock,1\n2,WH/INT/1,PAD,WH/Stock,WH2/Stock,9\n',
    ],
  ])('is read with %s', async (_, content) => {
    expect(Object.values((await readTable(content)).table)).toEqual([[2, 2]]);
  });

  it('asks for the sign of a sale where no type tells, and follows the answer', async () => {
    const content = daily([-2, -2, -2], '1,PAD,30');
    expect((await refusal(() => readTable(content))).message).toMatch(
      /stock ledger[^]*row 2.*3 of 4.*--sales negative/,
    );
    expect(await padIn(content, { sales: 'negative' })).toEqual([2, 2, 2]);
    expect(await padIn(content, { sales: 'positive' })).toEqual([28, 0, 0]);
  });
});

describe('a reversal', () => {
  it.each([
    ['on the next day', ['2,PAD,200', '3,PAD,-200']],
    ['that comes first in the file', ['5,PAD,-200', '1,PAD,200']],
    ['of a modest line', ['1,PAD,5', '4,PAD,-5']],
    ['in two parts', ['1,PAD,200', '2,PAD,-150', '3,PAD,-50']],
    ['of two lines at once', ['1,PAD,100', '2,PAD,100', '3,PAD,-200']],
  ])('%s takes its sale back', async (_, more) => {
    const { table, warnings } = await readTable(daily([2, 2, 2, 2, 2], ...more));
    expect(table.PAD).toEqual([2, 2, 2, 2, 2]);
    expect(warnings).toEqual([expect.stringMatching(/a reversal.*sale in row \d/)]);
  });

  it('of a typing slip leaves what was meant', async () => {
    expect(await padIn(daily([2, 200, 2], '3,PAD,-198'))).toEqual([2, 2, 2]);
  });

  it('of a line that is cancelled as well takes nothing more', async () => {
    expect(await padIn(sales('Status', 'Posted', '1,PAD,40,Cancelled', '2,PAD,-40,Posted'))).toEqual([2, 2]);
  });

  it('that says so takes back a line of any size', async () => {
    expect(await padIn('day,part,qty,MvT\n1,PAD,1,601\n2,PAD,1,601\n4,PAD,1,602\n')).toEqual([1, 0, 0, 0]);
  });

  it("is not seen in a return of the usual size, in another part's line, or a year later", async () => {
    expect(await padIn(daily([2, 2, -2, 2]))).toEqual([2, 2, 0, 2]);
    expect(await padIn(daily([2, 200, 2], '3,OIL,-200'))).toEqual([2, 200, 2]);
    expect((await padIn(daily([2, 200, 2], '365,PAD,-200')))[1]).toBe(200);
  });
});

describe('units of measure', () => {
  it.each([
    ['UOM,Stock Qty,Stock UOM', 'Nos,2,Nos', 'Box,10,Nos'],
    ['Unit of Measure Code,Quantity (Base)', 'PCS,2', 'BOX,10'],
    ['Unit of Measure Code,Qty. per Unit of Measure', 'PCS,1', 'BOX,10'],
    ['ME,Menge in BME', 'ST,2', 'KAR,10'],
    ['Unidad,Factor de conversión', 'Ud,', 'Caja,10'],
  ])('come from %s', async (header, usual, pack) => {
    expect(await readTable(sales(header, usual, `3,PAD,1,${pack}`))).toMatchObject({
      table: { PAD: [2, 2, 10] },
      warnings: [],
    });
  });

  it('are both named where nothing converts them, and --unit does', async () => {
    const content = sales('Emballage', 'Pièce', '3,PAD,1,Carton', '4,PAD,2,Cartons');
    expect((await refusal(() => readTable(content))).message).toMatch(
      /row 4.*"Pièce" and "Carton".*--unit "Carton=PIECES"/,
    );
    expect(await padIn(content, { unit: ['carton=12'] })).toEqual([2, 2, 12, 24]);
    expect((await refusal(() => readTable(sales('UOM,Stock UOM', 'Box,Nos')))).message).toMatch(
      /"Nos" and "Box"/,
    );
  });

  it('may differ between parts and in spelling, and the stock on hand is not one', async () => {
    expect((await readTable(sales('UOM', 'pcs', '2,PAD,1,EA', '1,OIL,5,L'))).table).toEqual({
      PAD: [2, 3],
      OIL: [5, 0],
    });
    expect(await padIn('day,part,qty,UOM,Stock Qty\n1,PAD,2,pcs,98\n2,PAD,2,pcs,96\n')).toEqual([2, 2]);
    expect(await padIn(sales('Stock Qty', '98'))).toEqual([2, 2]);
  });
});

describe('ids', () => {
  const idOf = idMatcher([
    { id: 'PAD', name: 'Brake pads' },
    { id: 'PAD-2', name: 'Brake pads, rear' },
    { id: '00417' },
    { id: 'WH' },
  ]);

  it.each([
    ['[PAD] Plaquettes de frein', 'PAD'],
    ['[PAD-2] Brake pads', 'PAD-2'],
    ['PAD - Brake pads', 'PAD'],
    ['PAD: Brake pads', 'PAD'],
    ['PAD Brake pads', 'PAD'],
    ['PAD (Brake pads)', 'PAD'],
    ['Brake pads (PAD)', 'PAD'],
    ['Brake pads [PAD]', 'PAD'],
    ['Brakes:Discs:PAD', 'PAD'],
    ['417 - Alternator', '00417'],
    ['417.0', '00417'],
    ['WH/Stock/Shelf 1', 'WH'],
    ['[PAT] Brake pads', undefined],
    ['PAD - left hand', undefined],
    ['PAD XL', undefined],
    ['00417 B', undefined],
  ])('%s is %s', (text, id) => {
    expect(idOf(text)).toBe(id);
  });

  it.each(['4.00638E+12', '4,00638E+12', '1234567890123450000', '03-Mar', '2026-01-03'])(
    '%s draws a warning',
    async (id) => {
      expect((await readTable(`day;part;qty\n1;${id};2\n`)).warnings).toEqual([
        expect.stringMatching(/row 2, column B.*Excel has/),
      ]);
    },
  );

  it.each(['4006381333931', '12E4', '1E100', 'MAR-10'])('%s draws none', async (id) => {
    expect((await readTable(`day;part;qty\n1;${id};2\n`)).warnings).toEqual([]);
  });

  it("come from the material, and not from a document's reference", async () => {
    expect(await padIn('day,Reference,Material,qty\n1,80001,PAD,2\n')).toEqual([2]);
    expect(await padIn('day,Ref,Stock Code,qty\n1,80001,PAD,2\n')).toEqual([2]);
    expect(await padIn('day,Référence,Produit,qty\n1,PAD,Filtre,2\n1,OIL,Filtre,2\n')).toEqual([2]);
  });
});

describe('an error cell', () => {
  it.each(['1,#N/A,2', '1,PAD,#REF!', '1,PAD,#NV', '1,PAD,#¡VALOR!', '1,PAD,#####', '1,#BEZUG!,1'])(
    'is refused in %s',
    async (row) => {
      expect((await refusal(() => readTable(daily([2], row)))).message).toMatch(
        /row 3, column [BC].*spreadsheet error/,
      );
    },
  );

  it('is named where it counts as a blank', async () => {
    const { table, warnings } = await readTable(daily([2, '#N/A']));
    expect(table.PAD).toEqual([2, null]);
    expect(warnings[0]).toMatch(/row 3, column C.*"#N\/A" is read as a blank/);
  });
});

it.each([
  ['Buchungsdatum;Werk;Artikelnummer;Menge', 'Mo, 2. März 2026', '3. Mrz 26'],
  ['Fecha;Almacén;Código de artículo;Cantidad', 'lunes, 2 de marzo de 2026', '03-mar-26'],
])('reads the headers %s and their dates', async (header, first, second) => {
  expect(await readTable(`${header}\n${first};A;PAD;2\n${second};A;PAD;3\n`)).toEqual({
    table: { 'A/PAD': [2, 3] },
    unit: 'day',
    warnings: [],
  });
});
