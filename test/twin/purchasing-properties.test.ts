import fc from 'fast-check';
import { expect, it } from 'vitest';
import { closeDay, replayDay } from '../../src/twin/close-day.js';
import { outlookFor } from '../../src/twin/conditions.js';
import { parseSettings } from '../../src/twin/settings.js';
import { asReal, initialState } from '../../src/twin/state.js';
import { event } from '../support/scripted-twin.js';
import { buyingSpec, tinyNetwork } from '../support/tiny-network.js';

const DAYS = 12;
const PARTS = ['PAD', 'COPY'];
const upTo = (max, min = 0) => fc.integer({ min, max });
const sum = (list, amountOf) => list.reduce((total, each) => total + amountOf(each), 0);
const unitsOf = (lines, part) => sum(lines ?? [], (line) => (line.part === part ? line.quantity : 0));

const terms = fc.record({
  leadDays: upTo(5, 1),
  leadSpread: upTo(3),
  packSize: upTo(4, 1),
  minQuantity: upTo(6),
  lineCost: upTo(3),
});
const networks = fc
  .record({ everyDays: upTo(3, 1), lines: fc.tuple(terms, terms), dueDay: upTo(6, 1) })
  .map(({ everyDays, lines, dueDay }) =>
    tinyNetwork(
      buyingSpec({
        suppliers: [{ id: 'S', everyDays, orderCost: 30 }],
        sourcing: lines.map((line, at) => ({ ...line, part: PARTS[at], supplier: 'S' })),
        openOrders: [{ part: 'PAD', quantity: 9, dueDay }],
      }),
    ),
  );
/** Nothing here destroys units. A receipt may be told a day late. */
const happening = fc.record({
  type: fc.constantFrom(
    'order.placed',
    'supply.received',
    'order.changed',
    'supply.rescheduled',
    'supplier-late',
    'supply-held',
  ),
  part: upTo(1),
  quantity: upTo(9, 1),
  days: upTo(4, 1),
  isNamed: fc.boolean(),
  isLate: fc.boolean(),
});
const days = fc.array(
  fc.record({ wanted: fc.tuple(upTo(9), upTo(9)), happenings: fc.array(happening, { maxLength: 3 }) }),
  { minLength: DAYS, maxLength: DAYS },
);

/** Receipts are of no more than the order that they are for still has, and of one for each part. */
function eventsOf(state, happenings) {
  const day = state.day + 1;
  const received = new Set();
  return happenings.flatMap(({ type, part, quantity, days: later, isNamed, isLate }) => {
    const open = state.purchasing.orders.find(
      (each) => each.part === part && (each.orderedOn ?? 0) < day - 1,
    );
    const line = { part: PARTS[part], order: isNamed ? open?.order : undefined };
    if (type === 'order.placed') return event(day, type, { lines: [{ part: PARTS[part], quantity }] });
    if (type === 'order.changed') return event(day, type, { lines: [{ ...line, dueDay: day + later }] });
    if (type === 'supplier-late' || type === 'supply-held') {
      const disruption = {
        kind: type,
        fromDay: day,
        toDay: day + 2,
        ...(type === 'supplier-late' && { days: later }),
      };
      return event(day, 'disruption.reported', { disruption });
    }
    if (!open) return [];
    if (type === 'supply.rescheduled')
      return event(day, type, { part: line.part, fromDay: open.dueDay, toDay: day + later, quantity });
    if (received.has(part)) return [];
    received.add(part);
    const lines = [{ ...line, quantity: Math.min(quantity, open.quantity) }];
    return event(isLate && day > 1 ? day - 1 : day, type, { lines });
  });
}

it('every unit that is ordered is on order or in stock, whatever the order in which events come', async () => {
  const seen = { own: 0, slipped: 0, late: 0 };
  const property = fc.asyncProperty(networks, days, fc.boolean(), async (network, script, isReal) => {
    const { sourcing, suppliers } = network;
    const order = ({ firstDay }) => script[firstDay - 2].wanted.map((quantity, part) => ({ part, quantity }));
    const twin = { network, settings: parseSettings(), policy: { load: () => [], order } };
    let state = asReal(initialState(network), isReal);
    const owned = PARTS.map((_, part) => state.stock[part] + unitsOf(network.openOrders, part));
    for (const { happenings } of script) {
      const day = state.day + 1;
      const events = eventsOf(state, happenings);
      const closed = await closeDay(twin, state, { firstDay: day, days: [[]] }, events);
      const { orders = [], cost, corrections } = closed.record;
      expect(replayDay(twin, state, events.toReversed(), closed.record)).toEqual(closed);

      const own = orders.filter((line) => line.order === undefined);
      for (const { part, quantity } of own) {
        expect([isReal, (day - 1) % suppliers[0].everyDays, quantity % sourcing.packSize[part]]).toEqual([
          false,
          0,
          0,
        ]);
        expect(quantity).toBeGreaterThanOrEqual(sourcing.minQuantity[part]);
      }
      expect(cost.ordering ?? 0).toBeCloseTo(
        sum(orders, ({ part }) => sourcing.lineCost[part]) + (orders.length ? 30 : 0),
      );
      const told = events.filter(({ type }) => type === 'supply.received').flatMap(({ lines }) => lines);
      const { onOrder } = outlookFor(network, 'sirpts', closed.state);
      PARTS.forEach((id, part) => {
        owned[part] += unitsOf(orders, part);
        expect(closed.state.stock[part] + unitsOf(onOrder, part)).toBe(owned[part]);
        if (isReal) expect(closed.state.stock[part] - state.stock[part]).toBe(unitsOf(told, id));
      });
      expect(onOrder.every(({ dueDay }) => dueDay > day)).toBe(true);

      seen.own += own.length;
      seen.slipped += own.filter(({ slip }) => slip).length;
      seen.late += corrections.length;
      state = JSON.parse(JSON.stringify(closed.state));
    }
  });
  await fc.assert(property, { seed: 1, numRuns: 60, endOnFailure: true });
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(10);
});
