import { describe, expect, it } from 'vitest';
import { parseNetwork } from '../../src/network/parse.js';
import { policyNamed } from '../../src/policies/index.js';
import { createWorld } from '../../src/stress/world.js';
import { parseSettings } from '../../src/twin/settings.js';
import { simulate } from '../../src/twin/simulate.js';
import { tinySpec } from '../support/tiny-network.js';

const [A, B] = [1, 2];
const DAYS = 6;

const rule = (substitute, wanted) => ({ substitute, for: wanted, unitCost: 1 });
const road = (from, to, km) => ({ from, to, km });
const visits = (records) =>
  new Set(records.flatMap(({ routes }) => routes.flatMap(({ stops }) => stops.map(({ depot }) => depot))));
const dropped = (records) =>
  new Set(
    records.flatMap(({ routes }) =>
      routes.flatMap(({ stops }) => stops.flatMap(({ drop }) => drop.map(({ part }) => part))),
    ),
  );
const servesB = (records) => expect(visits(records)).toContain(B);

/** Each is a change to the tiny network, the warnings that it draws, and what its run must show. */
const CASES = [
  ['two depots at one point', (spec) => (spec.sites[B].y = 0), [], servesB],
  ['a depot at the warehouse', (spec) => Object.assign(spec.sites[B], { x: 0, y: 0 }), [], servesB],
  [
    'asymmetric distances',
    (spec) => (spec.distances = [road('A', 'B', 10), road('B', 'A', 90)]),
    [],
    servesB,
  ],
  [
    'distances that break the triangle inequality',
    (spec) => (spec.distances = [road('W', 'B', 200), road('A', 'B', 1)]),
    [],
    servesB,
  ],
  [
    'a depot beyond maxRouteKm',
    (spec) =>
      Object.assign(spec, {
        fleet: { ...spec.fleet, maxRouteKm: 70 },
        items: spec.items.map((item) => (item.site === 'A' ? { ...item, stock: 0 } : item)),
      }),
    [/^sites\[2\]: out of reach.*\(B\)/],
    (records) => expect([...visits(records)]).toEqual([A]),
  ],
  [
    'stock above capacity',
    (spec) => (spec.items[2].stock = 40),
    [/^sites\[1\].capacity: .*above the capacity.*\(A\)/],
    servesB,
  ],
  [
    'no vehicles',
    (spec) => (spec.fleet.vehicles = 0),
    [/no vehicles/],
    (records) => expect(visits(records).size).toBe(0),
  ],
  [
    'no demand',
    (spec) => spec.items.slice(2).forEach((item) => (item.demand.rate = 0)),
    [/no depot has any demand/],
    (records) => expect(records.flatMap(({ lostSales }) => lostSales)).toEqual([]),
  ],
  [
    'a part larger than a vehicle',
    (spec) => (spec.parts[1].size = 21),
    [/capacity/, /capacity/, /capacity/, /^parts\[1\].size: larger than a vehicle.*\(COPY\)/],
    (records) => expect(dropped(records)).not.toContain(1),
  ],
  ['substitution both ways', (spec) => spec.substitutions.push(rule('PAD', 'COPY')), [], servesB],
  [
    'substitution in a chain',
    (spec) => {
      spec.parts.push({ id: 'USED' });
      spec.items.push({
        site: 'B',
        part: 'USED',
        stock: 6,
        holdingCost: 0.1,
        demand: { kind: 'constant', quantity: 0 },
      });
      spec.substitutions.push(rule('USED', 'COPY'));
    },
    [/rules do not chain: USED will not stand in for PAD/],
    (records) =>
      expect(records.flatMap(({ substitutions }) => substitutions)).not.toContainEqual(
        expect.objectContaining({ substitute: 2, wanted: 0 }),
      ),
  ],
];

// Closing a day throws if a plan breaks any rule, so a run that ends had valid plans.
describe.each(['saa', 'order-up-to'])('under %s, a twin survives', (policy) => {
  it.each(CASES)('%s', async (_, change, expectedWarnings, check) => {
    const spec = tinySpec();
    change(spec);
    const warnings = [];
    const network = parseNetwork(spec, {
      onWarning: ({ where, message }) => warnings.push(`${where}: ${message}`),
    });
    expect(warnings).toEqual(expectedWarnings.map((pattern) => expect.stringMatching(pattern)));

    const twin = { network, settings: parseSettings({ policy, effort: 0.1 }), policy: policyNamed(policy) };
    const records = [];
    for await (const { record, plan } of simulate(
      twin,
      createWorld(network, { twin: 't', seed: 1 }).eventsOn,
      DAYS,
    )) {
      expect(plan.fallback).toBeFalsy();
      records.push(record);
    }
    expect(records).toHaveLength(DAYS);
    check(records);
  });
});
