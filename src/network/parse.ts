import type { DemandLaw } from '../demand/law.js';
import { type Fault, InputError, parseInput } from '../input-error.js';
import { distanceMatrix } from './distances.js';
import type { Network } from './network.js';
import { type NetworkSpec, networkSpecSchema } from './spec.js';

const DEFAULT_TRANSSHIPMENT_RATE = 0.01;
/** Overflow costs this many times the warehouse's highest holding cost, unless the file says otherwise. */
const DEFAULT_OVERFLOW_FACTOR = 10;
const INVALID = 'The network is not valid.';

/** Checks a network's JSON value and returns its dense form. Throws an InputError that lists the faults. */
export function parseNetwork(value: unknown): Network {
  const spec = parseInput(networkSpecSchema, value, INVALID);
  const faults = referenceFaults(spec);
  if (faults.length) throw new InputError(INVALID, faults);
  const network = densify(spec);
  const unknown = network.km.findIndex(Number.isNaN);
  if (unknown < 0) return network;
  const [from, to] = [Math.floor(unknown / network.siteCount), unknown % network.siteCount];
  const message = `no distance from ${network.sites[from].id} to ${network.sites[to].id}, and no coordinates`;
  throw new InputError(INVALID, [{ where: 'distances', message }]);
}

function referenceFaults(spec: NetworkSpec): Fault[] {
  const faults: Fault[] = [];
  const [sites, parts] = [spec.sites, spec.parts].map((rows) => new Set(rows.map((row) => row.id)));
  const refer = <Row>(list: string, rows: Row[] = [], field: keyof Row & string, ids: Set<string>): void =>
    rows.forEach((row, at) => {
      const id = String(row[field]);
      if (!ids.has(id)) faults.push({ where: `${list}[${at}].${field}`, message: `"${id}" is unknown` });
    });
  if (spec.sites.filter((site) => site.role === 'warehouse').length !== 1) {
    faults.push({ where: 'sites', message: 'exactly one site must be the warehouse' });
  }
  if (sites.size < spec.sites.length) faults.push({ where: 'sites', message: 'an id is repeated' });
  if (parts.size < spec.parts.length) faults.push({ where: 'parts', message: 'an id is repeated' });
  refer('items', spec.items, 'site', sites);
  refer('items', spec.items, 'part', parts);
  refer('substitutions', spec.substitutions, 'substitute', parts);
  refer('substitutions', spec.substitutions, 'for', parts);
  refer('supply', spec.supply, 'part', parts);
  refer('distances', spec.distances, 'from', sites);
  refer('distances', spec.distances, 'to', sites);
  return faults;
}

function densify(spec: NetworkSpec): Network {
  const sites = ['warehouse', 'depot'].flatMap((role) => spec.sites.filter((site) => site.role === role));
  const siteIndex = new Map(sites.map((site, at) => [site.id, at]));
  const partIndex = new Map(spec.parts.map((part, at) => [part.id, at]));
  const partCount = spec.parts.length;
  const cells = sites.length * partCount;
  const [openingStock, holdingCost, lostSaleCost] = [0, 0, 0].map(() => new Float64Array(cells));
  const demand = new Array<readonly DemandLaw[]>(cells).fill([]);
  for (const item of spec.items) {
    const cell = siteIndex.get(item.site)! * partCount + partIndex.get(item.part)!;
    openingStock[cell] = item.stock ?? 0;
    holdingCost[cell] = item.holdingCost;
    lostSaleCost[cell] = item.lostSaleCost ?? 0;
    if (item.demand && cell >= partCount) demand[cell] = [item.demand].flat();
  }
  const supply = spec.parts.map(() => [0]);
  for (const lot of spec.supply ?? []) supply[partIndex.get(lot.part)!] = lot.quantities;
  const dearestHolding = holdingCost.subarray(0, partCount).reduce((a, b) => Math.max(a, b));
  return {
    spec,
    name: spec.name,
    horizon: spec.horizon,
    timing: spec.timing ?? 'orders-first',
    lastDay: spec.lastDay ?? Infinity,
    calendar: spec.calendar,
    fleet: { ...spec.fleet, maxRouteKm: spec.fleet.maxRouteKm ?? Infinity },
    sites,
    parts: spec.parts,
    siteCount: sites.length,
    partCount,
    siteIndex,
    partIndex,
    km: distanceMatrix(spec, sites),
    capacity: Float64Array.from(sites, (site) => site.capacity ?? Infinity),
    size: Float64Array.from(spec.parts, (part) => part.size ?? 1),
    openingStock,
    holdingCost,
    lostSaleCost,
    demand,
    supply,
    substitutions: (spec.substitutions ?? []).map((rule) => ({
      substitute: partIndex.get(rule.substitute)!,
      wanted: partIndex.get(rule.for)!,
      unitCost: rule.unitCost,
    })),
    transshipmentRate: spec.transshipmentRate ?? DEFAULT_TRANSSHIPMENT_RATE,
    overflowCost: sites[0].overflowCost ?? DEFAULT_OVERFLOW_FACTOR * dearestHolding,
  };
}
