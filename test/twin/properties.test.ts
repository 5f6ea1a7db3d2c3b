import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { InputError } from '../../src/input-error.js';
import { roomUsed } from '../../src/network/network.js';
import { VARIANTS } from '../../src/network/variant.js';
import { POLICY_NAMES, policyNamed } from '../../src/policies/index.js';
import { createWorld } from '../../src/stress/world.js';
import { checkEvent } from '../../src/twin/check-event.js';
import { replayDay } from '../../src/twin/close-day.js';
import { parseEvent } from '../../src/twin/events.js';
import { ledgerEntry } from '../../src/twin/ledger.js';
import { parseSettings } from '../../src/twin/settings.js';
import { simulate } from '../../src/twin/simulate.js';
import { initialState } from '../../src/twin/state.js';
import { tinyNetwork } from '../support/tiny-network.js';

const DAYS = 7;
const sum = (values) => values.reduce((total, value) => total + value, 0);
const units = (lines) => sum(lines.map(({ quantity }) => quantity));

const twinOf = (network, settings) => ({
  network,
  settings: parseSettings({ effort: 0.05, ...settings }),
  policy: policyNamed(settings.policy),
});

async function run(twin, eventsOn) {
  const days = [];
  for await (const day of simulate(twin, eventsOn, DAYS)) days.push(day);
  return days;
}

const day = fc.integer({ min: 1, max: DAYS });
const depot = fc.constantFrom('A', 'B');
const part = fc.constantFrom('PAD', 'COPY');
const lines = fc.array(fc.record({ part, quantity: fc.nat(20) }), { maxLength: 3 });
const tagged =
  (tag) =>
  (name, fields = {}) =>
    fc.record({ [tag]: fc.constant(name), ...fields }, { noNullPrototype: true });
const [ofType, ofKind] = [tagged('type'), tagged('kind')];
const period = { fromDay: fc.integer({ min: 1, max: 4 }), toDay: fc.integer({ min: 4, max: 9 }) };
const disruption = fc.oneof(
  ofKind('demand-changed', { ...period, factor: fc.constantFrom(0, 0.5, 3) }),
  ofKind('supply-held', period),
  ofKind('lot-lost', period),
  ofKind('vehicles-down', { ...period, count: fc.constant(1) }),
  ofKind('road-longer', { ...period, factor: fc.constant(1.5) }),
);
const payload = fc.oneof(
  { weight: 6, arbitrary: ofType('demand.reported', { depot, lines }) },
  ofType('supply.received', { lines }),
  ofType('supply.rescheduled', { part, fromDay: day, toDay: day }),
  ofType('stock.counted', { site: fc.constantFrom('W', 'A', 'B'), lines }),
  ofType('vehicles.unavailable', { count: fc.constant(1) }),
  ofType('depot.closed', { depot }),
  ofType('depot.reopened', { depot }),
  ofType('disruption.reported', { disruption }),
);
const deliveries = fc
  .array(fc.tuple(payload, day, fc.constantFrom(0, 0, 0, 2)), { minLength: 10, maxLength: 40 })
  .map((list) =>
    list.map(([fields, on, delay], at) => ({
      arrives: on + delay,
      event: parseEvent({ version: 1, id: `e${at}`, twin: 't', day: on, ...fields }),
    })),
  );
const arrivingOn = (list) => (today) =>
  list.filter(({ arrives }) => arrives === today).map(({ event }) => event);
const twins = fc
  .record({
    policy: fc.constantFrom(...POLICY_NAMES),
    variant: fc.constantFrom(...VARIANTS),
    freezeDays: fc.nat(2),
    timing: fc.constantFrom('orders-first', 'loads-first'),
    size: fc.constantFrom(1, 0.3, 2.5),
    waitDays: fc.constantFrom(0, 1, 3),
    returns: fc.boolean(),
    replacedBy: fc.constantFrom(undefined, undefined, 'PAD'),
  })
  .map(({ timing, size, waitDays, returns, replacedBy, ...settings }) => {
    const fleet = { vehicles: 2, capacity: 9, costPerKm: 0.1, maxRouteKm: 130 };
    const parts = [
      { id: 'PAD', waitDays },
      { id: 'COPY', size: replacedBy ? 1 : size, replacedBy },
    ];
    return twinOf(tinyNetwork({ timing, fleet, parts, returns }), settings);
  });

describe('under any valid events', () => {
  it('units are conserved, stock is whole and never negative, and no capacity is passed', async () => {
    const property = fc.asyncProperty(twins, deliveries, async (twin, list) => {
      const { network } = twin;
      let [before, waited] = [initialState(network).stock, 0];
      for (const { state, record } of await run(twin, arrivingOn(list))) {
        const corrected = [...before];
        for (const { site, part, change } of record.corrections) corrected[site * 2 + part] += change;
        const waiting = units(record.waiting ?? []);
        const served = waited + units(record.demand) - units(record.lostSales) - waiting;
        expect(
          (record.waiting ?? []).filter(({ part, since }) => since + network.waitDays[part] <= record.day),
        ).toEqual([]);
        expect(sum(state.stock)).toBe(sum(corrected) + units(record.supply) - served);
        expect(state.stock.filter((held) => !Number.isInteger(held) || held < 0)).toEqual([]);
        for (const site of [1, 2]) {
          const limit = Math.max(network.capacity[site], roomUsed(network, corrected, site));
          expect(roomUsed(network, state.stock, site)).toBeLessThanOrEqual(limit + 1e-6);
        }
        for (const { arrivingLoad } of record.routes.flatMap(({ stops }) => stops)) {
          expect(arrivingLoad).toBeLessThanOrEqual(network.fleet.capacity + 1e-6);
        }
        [before, waited] = [state.stock, waiting];
      }
    });
    await fc.assert(property, { seed: 1, numRuns: 60, endOnFailure: true });
  });

  it("the order of a day's events changes nothing, and stored decisions rebuild the state", async () => {
    const property = fc.asyncProperty(twins, deliveries, async (twin, list) => {
      let state = initialState(twin.network);
      for (const original of await run(twin, arrivingOn(list))) {
        const stored = JSON.parse(JSON.stringify({ state, record: original.record }));
        const rebuilt = replayDay(
          twin,
          stored.state,
          arrivingOn(list)(state.day + 1).reverse(),
          stored.record,
        );
        expect(rebuilt.state).toEqual(original.state);
        expect(ledgerEntry(twin.network, rebuilt.record)).toEqual(ledgerEntry(twin.network, original.record));
        state = rebuilt.state;
      }
    });
    await fc.assert(property, { seed: 2, numRuns: 25, endOnFailure: true });
  });
});

it('a malformed event is an InputError, whatever it holds', () => {
  const calendar = { startDate: '2026-01-01' };
  const network = tinyNetwork({ calendar });
  const field = fc.constantFrom(
    'version',
    'id',
    'day',
    'type',
    'lines',
    'depot',
    'toDay',
    'disruption',
    '__proto__',
  );
  let refused = 0;
  const property = fc.property(payload, field, fc.jsonValue(), (fields, name, value) => {
    try {
      checkEvent(
        network,
        0,
        parseEvent({ version: 1, id: 'x', twin: 't', day: 1, ...fields, [name]: value }, calendar),
      );
    } catch (error) {
      expect(error).toBeInstanceOf(InputError);
      refused++;
    }
  });
  fc.assert(property, { seed: 3, numRuns: 500, endOnFailure: true });
  expect(refused).toBeGreaterThan(400);
});

describe.each(POLICY_NAMES)('%s never uses demand that it could not know', (policy) => {
  const CHANGED_FROM = 4;

  it.each(['orders-first', 'loads-first'])('%s', async (timing) => {
    const network = tinyNetwork({ timing });
    const twin = twinOf(network, { policy, learning: 'all' });
    const surge = { kind: 'demand-changed', fromDay: CHANGED_FROM, toDay: DAYS, factor: 6 };
    const usual = await run(twin, createWorld(network, { seed: 5 }).eventsOn);
    const changed = await run(twin, createWorld(network, { seed: 5, shocks: [surge] }).eventsOn);

    const at = CHANGED_FROM - 1;
    expect(changed.slice(0, at)).toEqual(usual.slice(0, at));
    expect(changed[at].plan).toEqual(usual[at].plan);
    if (timing === 'loads-first') expect(changed[at].record.routes).toEqual(usual[at].record.routes);
    expect(changed[at].record.demand).not.toEqual(usual[at].record.demand);
  });
});
