import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { InputError } from '../../src/input-error.js';
import { parseNetwork } from '../../src/network/parse.js';
import { refusal } from '../files/fixtures.js';
import { tinySpec } from '../support/tiny-network.js';

async function faultsAfter(change) {
  const spec = tinySpec();
  change(spec);
  return (await refusal(() => parseNetwork(spec))).faults.map(({ where, message }) => `${where}: ${message}`);
}

const onMap = (...positions) =>
  tinySpec().sites.map(({ id, role }, at) => ({ id, role, lat: positions[at][0], lon: positions[at][1] }));

describe("a network's faults", () => {
  it.each([
    [
      'negative stock',
      (spec) => (spec.items[2].stock = -1),
      'items[2].stock: must be at least 0, not -1 (A, PAD)',
    ],
    [
      'no coordinates and a missing distance',
      (spec) =>
        Object.assign(spec, {
          sites: spec.sites.with(2, { id: 'B', role: 'depot', town: 'Salé' }),
          distances: [{ from: 'W', to: 'B', km: 5 }],
        }),
      'sites[2]: no distance from B to A, and no coordinates',
    ],
    [
      'swapped coordinates',
      (spec) => (spec.sites = onMap([33.6, -7.6], [-6.8, 34], [31.6, -8])),
      'sites[1].lat: latitude and longitude look swapped',
    ],
    [
      'a latitude off the globe',
      (spec) => (spec.sites = onMap([35, 139], [135, 34], [36, 138])),
      'sites[1].lat: must be from -90 to 90',
    ],
    ['half a position', (spec) => delete spec.sites[1].y, 'sites[1].y: is missing'],
    [
      'two kinds of position',
      (spec) => (spec.sites[1] = { id: 'A', role: 'depot', lat: 1, lon: 1 }),
      'sites[1]: no distance from A to W, B, and their coordinates are of different kinds',
    ],
    [
      'a misspelt field',
      (spec) => (spec.fleet.max_route_km = 5),
      'fleet.max_route_km: unknown field; did you mean "maxRouteKm"?',
    ],
    [
      'a misspelt id',
      (spec) => (spec.supply[1].part = 'COPI'),
      'supply[1].part: unknown part "COPI"; did you mean "COPY"?',
    ],
    ['a repeated row', (spec) => spec.items.push(spec.items[0]), 'items[6]: repeats items[0] (W, PAD)'],
    [
      'two warehouses',
      (spec) => (spec.sites[2].role = 'warehouse'),
      'sites[2].role: exactly one site must be the warehouse',
    ],
    ['no law', (spec) => delete spec.items[2].demand, 'items[2].demand: is missing: give it, or a history'],
    [
      'a wrong law',
      (spec) => (spec.items[2].demand = [{ kind: 'poisson', rate: '1' }]),
      'items[2].demand[0].rate: must be a number, not "1"',
    ],
    ['no lost-sale cost', (spec) => delete spec.items[2].lostSaleCost, 'items[2].lostSaleCost: is missing'],
    [
      'a part that replaces itself',
      (spec) => (spec.substitutions[0].for = 'COPY'),
      'substitutions[0].for: a part cannot',
    ],
    [
      'an unknown time zone',
      (spec) => (spec.calendar = { startDate: '2026-01-01', timeZone: 'Rabat' }),
      'calendar.timeZone: must be a time zone',
    ],
    [
      'too many sites',
      (spec) => (spec.sites = new Array(1001).fill(0)),
      'sites: has 1,001 rows; the limit is 1,000',
    ],
  ])('name the row, once, for %s', async (_, change, fault) => {
    expect(await faultsAfter(change)).toEqual([expect.stringContaining(fault)]);
  });

  it('are listed together, whatever their kind', async () => {
    const faults = await faultsAfter((spec) => {
      spec.horizon = 0;
      spec.items[3].stock = 1.5;
      spec.items[3].site = 'a';
      delete spec.items[4].lostSaleCost;
    });
    expect(faults.map((fault) => fault.split(':')[0])).toEqual([
      'horizon',
      'items[3].stock',
      'items[3].site',
      'items[4].lostSaleCost',
    ]);
  });

  it('do not include a site that is merely far away, or a note', () => {
    const warnings = [];
    parseNetwork(tinySpec({ sites: onMap([33.6, -7.6], [48.9, 2.3], [31.6, -8]), comment: 'mine' }), {
      onWarning: (each) => warnings.push(each),
    });
    expect(warnings).toEqual([{ where: 'comment', message: 'unknown field, ignored' }]);
  });

  it('are an InputError whichever value is replaced by whatever', () => {
    const pathsIn = (value) =>
      Object.entries(typeof value === 'object' ? value : {}).flatMap(([key, inner]) => [
        [key],
        ...pathsIn(inner).map((path) => [key, ...path]),
      ]);
    const values = fc.oneof(
      fc.constantFrom(undefined, null, -1, 1e308, '', 'A', [], [null], {}),
      fc.jsonValue({ maxDepth: 1 }),
    );
    fc.assert(
      fc.property(fc.constantFrom(...pathsIn(tinySpec())), values, (path, value) => {
        const spec = tinySpec();
        path.slice(0, -1).reduce((outer, key) => outer[key], spec)[path.at(-1)] = value;
        let outcome;
        try {
          outcome = parseNetwork(spec).km.every(Number.isFinite);
        } catch (error) {
          outcome = error instanceof InputError && error.faults.length > 0;
        }
        expect(outcome).toBe(true);
      }),
      { seed: 1, numRuns: 600 },
    );
  });
});
