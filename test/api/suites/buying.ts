import { expect, test } from 'vitest';
import { Database } from '../../../src/service/store/database.js';
import { findTwin } from '../../../src/service/twins/networks.js';
import { States } from '../../../src/service/twins/states.js';
import { buyingSpec, tinySpec } from '../../support/tiny-network.js';
import { liveClientOf } from './live-client.js';

const OPEN = 'openOrders { nodes { order part { id } quantity due { day } daysLate } }';

/** The warehouse is empty, so both parts must be bought. Day 1 is a Monday. */
export const emptyWarehouse = (changes = {}) =>
  buyingSpec({
    calendar: { startDate: '2099-03-02' },
    parts: [
      { id: 'PAD', name: '=Brake pads', price: 100 },
      { id: 'COPY', price: 50 },
    ],
    items: tinySpec().items.map((item) => (item.site === 'W' ? { ...item, stock: 0 } : item)),
    ...changes,
  });

export function buyingTests(api) {
  const { change, faultOf, open, read } = liveClientOf(api);
  const approve = (input) =>
    change(
      'approveOrder(input: $input)',
      '... on PurchaseOrder { order event value lines { part quantity } }',
      {
        type: 'ApproveOrderInput',
        input: { twin: 'buyer', supplier: 'S', ...input },
      },
    );
  const send = (name, text) =>
    change(
      'sendFile(input: $input)',
      '... on FileReceipt { kind batches { status lines } setAside { message } }',
      {
        type: 'SendFileInput',
        input: { twin: 'buyer', file: { name, base64: Buffer.from(text).toString('base64') } },
      },
    );
  const download = async (path) => (await fetch(`${api.url}/exports/buyer/${path}`)).text();
  const book = async () =>
    (await twin.get(OPEN)).openOrders.nodes.map((each) => [
      each.order,
      each.part.id,
      each.quantity,
      each.due.day,
    ]);
  const proposed = async () => {
    await expect.poll(() => twin.get('proposalsAreCurrent')).toEqual({ proposalsAreCurrent: true });
    return twin.get(
      'proposedOrders { nodes { fingerprint value } } proposals { nodes { part { id } quantity value saving words } }',
    );
  };
  let twin;

  test('a real twin proposes with reasons, and orders nothing by itself', async () => {
    twin = await open('buyer', emptyWarehouse());
    const { proposals } = await proposed();
    const pads = proposals.nodes.find(({ part }) => part.id === 'PAD');
    expect([pads.quantity % 5, pads.value, pads.saving > 0]).toEqual([0, 100 * pads.quantity, true]);
    expect(pads.words).toMatch(/in stock, none on order; the reorder point is \d+\. It sells about 2 a day/);
    expect(await twin.attention()).toContainEqual(expect.objectContaining({ key: 'order-to-place/S' }));
    expect(await download('proposals.csv')).toContain(`S,,PAD,'=Brake pads,${pads.quantity},100,`);
    await twin.sell(1, 'A', {});
    await twin.close(1);
    expect([await book(), (await proposed()).proposals.nodes]).toEqual([[], []]);
    await twin.close(2);
  });

  test('an approval keeps to the terms and to what was seen, and counts once', async () => {
    const seen = (await proposed()).proposedOrders.nodes[0].fingerprint;
    const changes = (quantity) => [
      { part: 'PAD', quantity },
      { part: 'COPY', quantity: 0 },
    ];
    expect(faultOf(await approve({ changes: changes(7) }))).toContain(
      'in packs of 5, and at least 10: order 10',
    );
    expect(faultOf(await approve({ changes: changes(0) }))).toContain('no lines');
    expect(faultOf(await approve({ seen: 'other' }))).toContain('have changed since you saw them');
    expect(faultOf(await approve({ supplier: 'T' }))).toContain('unknown supplier "T"');
    await approve({ seen, changes: changes(15), preview: true });
    expect(await book()).toEqual([]);

    const order = await approve({ seen, changes: changes(15) });
    expect(order).toMatchObject({
      order: 'PO-S-20990304',
      value: 1500,
      lines: [{ part: 'PAD', quantity: 15 }],
    });
    expect(await approve({ changes: changes(15) })).toEqual(order);
    expect(await book()).toEqual([['PO-S-20990304', 'PAD', 15, 6]]);
    // The other lines are there at once, while they are worked out again.
    for (const { proposals } of [await twin.get('proposals { nodes { part { id } } }'), await proposed()])
      expect(proposals.nodes.map(({ part }) => part.id)).toEqual(['COPY']);

    await twin.tell(3, 'event.withdrawn', { event: order.event });
    expect(await twin.get('purchaseOrders { totalCount }')).toEqual({ purchaseOrders: { totalCount: 0 } });
    expect((await approve({ changes: changes(15) })).order).toBe('PO-S-20990304-2');
    expect(await download('purchase-orders.csv?order=PO-S-20990304-2')).toContain(
      "PO-S-20990304-2,S,,PAD,'=Brake pads,15,100,1500,2099-03-04,2099-03-07,final",
    );
    await twin.close(3);
    expect(await twin.get('kpis { cost { ordering } }')).toEqual({ kpis: { cost: { ordering: 32 } } });
  });

  test("an ERP's list renumbers, adds, delays and cancels orders", async () => {
    const list = (...rows) =>
      ['PO number;Vendor;Item no;Qty;Outstanding qty;Delivery date;Status', ...rows].join('\n');
    const first = list(
      '45001;S;PAD;15;15;2099-03-07;Open',
      '45002;S;COPY;9;4;2099-03-20;Open',
      '45003;S;BELT;1;1;2099-03-20;Open',
    );
    expect(await send('export.csv', first)).toMatchObject({
      kind: 'ORDERS',
      batches: [{ status: 'NEW', lines: 2 }],
      setAside: [{ message: 'unknown part "BELT"' }],
    });
    expect(await book()).toEqual([
      ['45001', 'PAD', 15, 6],
      ['45002', 'COPY', 4, 19],
    ]);
    await send(
      'export.csv',
      list('45001;S;PAD;15;15;2099-03-06;Open', '45002;S;COPY;9;4;2099-03-20;Cancelled'),
    );
    expect(await book()).toEqual([['45001', 'PAD', 15, 5]]);
    expect((await proposed()).proposals.nodes).toEqual([]);
    const { note } = await twin.tell(4, 'order.changed', { lines: [{ part: 'COPY', quantity: 0 }] });
    expect(note).toBe('It has no effect: no such order of COPY is open.');
    expect((await send('open-orders.csv', await download('open-orders.csv'))).kind).toBe('ORDERS');
    expect(await book()).toEqual([['45001', 'PAD', 15, 5]]);
  });

  test('a late order is warned of, and a receipt can be withdrawn after its day has closed', async () => {
    for (const day of [4, 5, 6]) await twin.close(day);
    expect((await twin.stock())[0]).toBe(0);
    expect((await twin.get(OPEN)).openOrders.nodes[0].daysLate).toBe(2);
    expect(await twin.attention()).toContainEqual(expect.objectContaining({ key: 'late-order/S' }));
    await send('receipts.csv', 'Order,Part,Received\n45001,PAD,15');
    expect([(await twin.stock())[0], await book()]).toEqual([15, []]);
    await twin.close(7);
    const leadDays = async () =>
      (await twin.get('terms(part: "PAD") { expectedLeadDays }')).terms.expectedLeadDays;
    // One order came a day after its 3 days: the supplier is 1 / 4 late, and the part (1 + 3 / 4) / 4.
    expect(await leadDays()).toBe(3 + 7 / 16);

    const { events } = await twin.get('events(type: "supply.received") { nodes { id } }');
    await twin.tell(8, 'event.withdrawn', { event: events.nodes[0].id });
    await twin.tell(7, 'supply.received', { lines: [{ part: 'PAD', quantity: 10 }] });
    await expect.poll(book).toEqual([['45001', 'PAD', 5, 5]]);
    await twin.close(8);
    await twin.verify();
  });

  test('only checkpoints store the book, and a fork from between them receives its own orders', async () => {
    const database = api.get(Database);
    const days = await database.day.findMany({ where: { twinId: 'buyer' }, orderBy: { day: 'asc' } });
    expect(days.filter(({ state }) => state.includes('purchasing')).map(({ day }) => day)).toEqual([1, 8]);
    await change('forkTwin(input: { twin: "buyer", id: "buyer-fork", day: 4, replayEvents: true })');
    await expect.poll(() => read('buyer-fork', 'day')).toEqual({ day: 8 });
    const fork = await findTwin(database, 'buyer-fork');
    const ordersAfter = async (day) =>
      (await api.get(States).after(fork, day)).purchasing.orders.map(({ order }) => order);
    expect([await ordersAfter(4), (await ordersAfter(5)).includes('45001')]).toEqual([['45001'], false]);
    expect(
      await database.event.count({
        where: { twinId: 'buyer-fork', type: 'supply.received', withdrawnBy: null },
      }),
    ).toBe(0);
    for (const id of ['buyer', 'buyer-fork']) await change(`removeTwin(id: "${id}")`);
  });

  test('a stock-out is warned of while an extra order is in time, and not if the regular one is', async () => {
    // 20 pads last ten days.
    const items = tinySpec().items.map((item) =>
      item.site === 'W' ? { ...item, stock: item.part === 'PAD' ? 15 : 90 } : item,
    );
    const warnings = async (firstDay) => {
      const id = `buyer-${firstDay}`;
      const waiting = await open(
        id,
        buyingSpec({ items, suppliers: [{ id: 'S', firstDay, everyDays: 50 }] }),
      );
      const { attention } = await waiting.get('attention { nodes { kind message } }');
      await change(`removeTwin(id: "${id}")`);
      return attention.nodes.filter(({ message }) => message.includes('short of'));
    };
    expect(await warnings(5)).toEqual([]);
    expect(await warnings(40)).toEqual([
      {
        kind: 'COMING_STOCK_OUT',
        message: expect.stringMatching(
          /about 62 units may be lost, from day 12 on. An order placed by day 9 is still in time; S next takes orders on day 40/,
        ),
      },
    ]);
  });
}
