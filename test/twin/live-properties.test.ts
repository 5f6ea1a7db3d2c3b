import fc from 'fast-check';
import { expect, it } from 'vitest';
import { parseNetwork } from '../../src/network/parse.js';
import { POLICY_NAMES, policyNamed } from '../../src/policies/index.js';
import { CarryOver } from '../../src/twin/carry-over.js';
import { closeDay, replayDay } from '../../src/twin/close-day.js';
import { loadingOf, tripsOf } from '../../src/twin/dispatch.js';
import { parseEvent } from '../../src/twin/events.js';
import { newsToPlanOn, replanAround, replanOn } from '../../src/twin/replan.js';
import { parseSettings } from '../../src/twin/settings.js';
import { daySoFar, lookToEvening } from '../../src/twin/so-far.js';
import { initialState } from '../../src/twin/state.js';
import { tinySpec } from '../support/tiny-network.js';

const DAYS = 5;
const sum = (values) => values.reduce((total, value) => total + value, 0);

const depot = fc.constantFrom('A', 'B');
const site = fc.constantFrom('W', 'A', 'B');
const part = fc.constantFrom('PAD', 'COPY');
const day = fc.integer({ min: 1, max: DAYS });
const lines = fc.array(fc.record({ part, quantity: fc.nat(12) }), { maxLength: 2 });
const saleLine = fc.record(
  { part, quantity: fc.integer({ min: -3, max: 9 }), unmet: fc.nat(2), for: part, awaited: fc.boolean() },
  { requiredKeys: ['part', 'quantity'] },
);
const ofType = (type, fields) => fc.record({ type: fc.constant(type), ...fields });
const payload = fc.oneof(
  {
    weight: 4,
    arbitrary: ofType('sales.recorded', { depot: site, lines: fc.array(saleLine, { maxLength: 3 }) }),
  },
  { weight: 3, arbitrary: ofType('visit.confirmed', { depot, drop: lines, pickUp: lines }) },
  { weight: 2, arbitrary: ofType('event.withdrawn', { event: fc.nat(40).map((at) => `e${at}`) }) },
  { weight: 2, arbitrary: ofType('demand.reported', { depot, lines }) },
  ofType('stock.counted', { site, lines }),
  ofType('supply.received', { lines }),
  ofType('supply.rescheduled', { part, fromDay: day, toDay: day }),
  ofType('vehicles.unavailable', { vehicle: fc.constantFrom(1, 2) }),
  ofType('depot.closed', { depot }),
  ofType('depot.reopened', { depot }),
);
const arrivals = fc
  .array(fc.record({ payload, day, daysLate: fc.constantFrom(0, 0, 0, 1), isEarly: fc.boolean() }), {
    minLength: 20,
    maxLength: 60,
  })
  .map((list) =>
    list.map((each, at) => ({
      ...each,
      event: parseEvent({ version: 1, id: `e${at}`, twin: 't', day: each.day, ...each.payload }),
    })),
  );
const weeks = fc.record({
  arrivals,
  policy: fc.constantFrom(...POLICY_NAMES),
  timing: fc.constantFrom('orders-first', 'loads-first'),
  rules: fc.record({
    waitDays: fc.constantFrom(0, 2),
    returns: fc.boolean(),
    parts: fc
      .constantFrom(undefined, undefined, 'PAD')
      .map((replacedBy) => [{ id: 'PAD' }, { id: 'COPY', replacedBy }]),
  }),
  handling: fc.array(fc.constantFrom('unreleased', 'released', 'replanned'), {
    minLength: DAYS,
    maxLength: DAYS,
  }),
  reorderedAfter: day,
  withdrawnLater: fc.array(fc.nat(60).map((at) => `e${at}`)),
});

/** Closes the week's days as the service would, and reverses the order of sites and parts on the way. */
async function* live({ arrivals, policy, timing, rules, handling, reorderedAfter }) {
  const spec = tinySpec({
    timing,
    ...rules,
    fleet: { vehicles: 2, capacity: 9, costPerKm: 0.02, maxRouteKm: 110 },
  });
  const settings = parseSettings({ effort: 0.01, learning: 'all' });
  let twin = { network: parseNetwork(spec), settings, policy: policyNamed(policy) };
  let state = initialState(twin.network);
  while (state.day < DAYS) {
    const todays = arrivals.filter(({ day, daysLate }) => day + daysLate === state.day + 1);
    const events = todays.map(({ event }) => event);
    const early = todays.filter(({ isEarly }) => isEarly).map(({ event }) => event);
    let [plan, released] = [await replanOn(twin, state, newsToPlanOn(state, events))];
    if (handling[state.day] !== 'unreleased') {
      const around = (told, trips) =>
        replanAround(twin, state, told, { loading: loadingOf(trips), isAll: false });
      ({ plan, loading: released } = await around(early, []));
      if (handling[state.day] === 'replanned')
        ({ plan, loading: released } = await around(events, tripsOf(released).slice(0, 1)));
      const all = await replanAround(twin, state, events, { loading: released, isAll: true }, plan);
      expect(all.loading).toEqual(released);
      await lookToEvening(twin, state, events, all.plan, released);
    }
    const closed = await closeDay(twin, state, plan, events, released);
    yield { twin, before: state, events, released, ...closed };
    state = closed.state;
    if (state.day !== reorderedAfter) continue;
    const network = parseNetwork({ ...spec, sites: spec.sites.toReversed(), parts: spec.parts.toReversed() });
    state = new CarryOver(twin.network, network).state(state);
    twin = { ...twin, network };
  }
}

/** Follows every unit of every cell through the record alone. */
function expectConserved(before, { state, record }) {
  const stock = [...before.stock];
  const move = (sign, at, { part, quantity }) => (stock[at * 2 + part] += sign * quantity);
  const carry = (from, to, line) => [move(-1, from, line), move(1, to, line)];
  for (const { site, part, change } of record.corrections) move(1, site, { part, quantity: change });
  for (const line of record.supply) move(1, 0, line);
  for (const { depot, drop, pickUp } of record.routes.flatMap(({ stops }) => stops)) {
    for (const line of drop) carry(0, depot, line);
    for (const line of pickUp) carry(depot, 0, line);
  }
  for (const line of record.demand) move(-1, line.depot, line);
  for (const { cell, units } of before.waiting ?? []) stock[cell] -= units;
  for (const line of [...record.lostSales, ...(record.waiting ?? []), ...(record.returns ?? [])])
    move(1, line.depot, line);
  for (const { depot, substitute, wanted, quantity } of record.substitutions) {
    move(1, depot, { part: wanted, quantity });
    move(-1, depot, { part: substitute, quantity });
  }
  expect(state.stock).toEqual(stock);
  expect(stock.filter((units) => !Number.isInteger(units) || units < 0)).toEqual([]);
}

it('under any mix of events, releases and withdrawals, every unit is accounted for', async () => {
  const seen = new Set();
  const property = fc.asyncProperty(weeks, async (week) => {
    let held = sum(initialState(parseNetwork(tinySpec())).stock);
    for await (const closed of live(week)) {
      const { twin, before, events, record, state, released } = closed;
      expect(sum(before.stock)).toBe(held);
      held = sum(state.stock);
      expectConserved(before, closed);

      const stored = JSON.parse(JSON.stringify(record));
      expect(replayDay(twin, before, events.toReversed(), stored)).toEqual({
        state,
        record,
        tallies: closed.tallies,
      });
      const fewer = events.filter(({ id }) => !week.withdrawnLater.includes(id));
      const restated = replayDay(twin, before, fewer, stored);
      expectConserved(before, restated);
      expect(replayDay(twin, before, events, restated.record).state).toEqual(state);

      const visited = record.routes.flatMap(({ stops }) => stops.map((stop) => stop.depot));
      expect(visited).toEqual([...new Set(visited)]);
      const isLeftToTwin =
        events.some(({ type }) => type === 'demand.reported') ||
        before.waiting?.some(({ recorded }) => !recorded);
      if (released && !isLeftToTwin)
        expect([...daySoFar(twin, before, events, released).operations.closing.stock]).toEqual(state.stock);
      for (const { cause } of record.corrections) seen.add(cause);
      for (const field of ['returns', 'decided', 'vehicles', 'waiting']) if (record[field]) seen.add(field);
    }
  });
  await fc.assert(property, { seed: 1, numRuns: 40, endOnFailure: true });
  expect([...seen].sort().join(' ')).toBe(
    'count decided driven late-count late-demand late-supply returns sale vehicles waiting',
  );
});
