import { type Fault, InputError } from '../input-error.js';
import { isRecord } from '../network/checks/finding.js';
import { type Network, WAREHOUSE } from '../network/network.js';
import { withPriceDefaults } from '../network/price-defaults.js';
import type { ItemSpec, NetworkSpec } from '../network/spec.js';

const PRICED_COSTS = ['holdingCost', 'lostSaleCost'] as const;

/** Ids have no control characters, so no two items give the same text. */
export const itemKey = ({ site, part }: { site?: unknown; part?: unknown }): string =>
  `${String(site)}\n${String(part)}`;

export function itemsByKey({ items }: NetworkSpec): Map<string, ItemSpec> {
  return new Map(items.map((item) => [itemKey(item), item]));
}

/** An unchecked network in which each item that has no law keeps the one that it had in `earlier`. */
export function withEarlierLaws(value: unknown, earlier: NetworkSpec | undefined): unknown {
  if (!earlier || !isRecord(value) || !Array.isArray(value.items)) return value;
  const known = itemsByKey(earlier);
  const items = (value.items as unknown[]).map((item) => {
    if (!isRecord(item) || item.demand !== undefined) return item;
    const { demand, evidenceDays } = known.get(itemKey(item)) ?? {};
    return { ...item, ...(demand && { demand }), ...(evidenceDays && { evidenceDays }) };
  });
  return { ...value, items, ...withEarlierForecasts(value, earlier) };
}

/** Laws are net of their part's season, so a file with no seasons keeps those too, and all else that was fitted by part. */
function withEarlierForecasts(value: Record<string, unknown>, earlier: NetworkSpec): object {
  if (value.seasons !== undefined || !Array.isArray(value.parts) || !Array.isArray(value.items)) return {};
  const keepsLaws = new Set<unknown>();
  const known = itemsByKey(earlier);
  for (const item of (value.items as unknown[]).filter(isRecord)) {
    const had = known.get(itemKey(item))?.demand;
    if (had && (item.demand === undefined || JSON.stringify(item.demand) === JSON.stringify(had)))
      keepsLaws.add(item.part);
  }
  const forecasts = new Map<unknown, unknown>(earlier.parts.map(({ id, forecast }) => [id, forecast]));
  const parts = (value.parts as unknown[]).map((part) =>
    isRecord(part) && !part.forecast && keepsLaws.has(part.id) && forecasts.get(part.id)
      ? { ...part, forecast: forecasts.get(part.id) }
      : part,
  );
  return { parts, ...(earlier.seasons && { seasons: earlier.seasons }) };
}

/**
 * A stored network has the costs that its prices gave written out. Where `spec` is an edited copy of it, this
 * takes those costs out again, so that they follow a new price or rate.
 */
export function withoutStalePricing(spec: NetworkSpec, earlier: NetworkSpec): NetworkSpec {
  const bare = earlier.items.map(({ site, part }) => ({ site, part }));
  const [priced, had] = [itemsByKey(withPriceDefaults({ ...earlier, items: bare })), itemsByKey(earlier)];
  const hasPrice = new Set(spec.parts.filter(({ price }) => price !== undefined).map(({ id }) => id));
  const items = spec.items.map((item) => {
    const key = itemKey(item);
    const stale = PRICED_COSTS.filter(
      (cost) => item[cost] === had.get(key)?.[cost] && item[cost] === priced.get(key)?.[cost],
    );
    if (!hasPrice.has(item.part)) return item;
    return { ...item, ...Object.fromEntries(stale.map((cost) => [cost, undefined])) };
  });
  return { ...spec, items };
}

/** Throws an InputError if a twin of `before` that has closed `closedDay` cannot go on with `after`. */
export function checkSuccessor(before: Network, after: Network, closedDay: number, hasPast: boolean): void {
  const faults: Fault[] = [];
  const { id } = before.sites[WAREHOUSE];
  if (after.sites[WAREHOUSE].id !== id)
    faults.push({ where: 'sites', message: `the warehouse must keep its id, ${JSON.stringify(id)}` });
  const startDate = before.calendar?.startDate;
  if (hasPast && startDate && after.calendar?.startDate !== startDate) {
    const message = `must stay ${startDate}, since the twin's days and events are counted from it`;
    faults.push({ where: 'calendar.startDate', message });
  }
  if (after.lastDay <= closedDay && after.lastDay !== before.lastDay)
    faults.push({ where: 'lastDay', message: `day ${closedDay} has closed already` });
  if (faults.length > 0) throw new InputError('The twin cannot go on with this network.', faults);
}
