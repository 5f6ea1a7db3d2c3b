import { isListed, WEEKDAYS } from './calendar.js';
import type { NetworkSpec } from './spec.js';

/** In place of a supplier's index. */
export const NOT_BOUGHT = -1;

export interface Supplier {
  readonly id: string;
  readonly name?: string;
  /** It takes orders on the days `firstDay + n * everyDays + offset`, from n = 0. Ask `nextOrderDay`. */
  readonly firstDay: number;
  readonly everyDays: number;
  /** Rising, and below `everyDays`. */
  readonly offsets: readonly number[];
  /** For each day with an order. */
  readonly orderCost: number;
}

/** The terms on which the warehouse buys, all by part. */
export interface Sourcing {
  /** An index into the network's suppliers, or `NOT_BOUGHT`. A replaced part is not bought. */
  readonly supplier: Int32Array;
  /** An order placed on day d is due with the supply of day d + `leadDays`. 0 for a part that is not bought. */
  readonly leadDays: Int32Array;
  /** The stated standard deviation of the lead time, in days. */
  readonly leadSpread: Float64Array;
  readonly packSize: Float64Array;
  readonly minQuantity: Float64Array;
  /** For each order of the part. */
  readonly lineCost: Float64Array;
}

export function suppliersOf({ suppliers = [], calendar }: NetworkSpec): Supplier[] {
  return suppliers.map(({ orderOn = [], firstDay = 1, everyDays, orderCost = 0, ...names }) => {
    const offsets = [...WEEKDAYS.keys()].filter((offset) => isListed(calendar, orderOn, firstDay + offset));
    const cycle =
      offsets.length > 0
        ? { everyDays: everyDays ?? WEEKDAYS.length, offsets }
        : { everyDays: everyDays ?? 1, offsets: [0] };
    return { ...names, firstDay, ...cycle, orderCost };
  });
}

/** A successor that has no terms of its own is bought on those of a part that it replaces. */
export function sourcingOf(
  { suppliers = [], sourcing = [], parts }: NetworkSpec,
  partIndex: ReadonlyMap<string, number>,
  replacedBy: Int32Array,
): Sourcing {
  const supplierIndex = new Map(suppliers.map(({ id }, at) => [id, at]));
  const terms = new Array<(typeof sourcing)[number] | undefined>(parts.length).fill(undefined);
  for (const line of sourcing) {
    const part = partIndex.get(line.part)!;
    if (replacedBy[part] < 0) terms[part] = line;
    else terms[replacedBy[part]] ??= line;
  }
  return {
    supplier: Int32Array.from(terms, (line) => (line ? supplierIndex.get(line.supplier)! : NOT_BOUGHT)),
    leadDays: Int32Array.from(terms, (line) => line?.leadDays ?? 0),
    leadSpread: Float64Array.from(terms, (line) => line?.leadSpread ?? 0),
    packSize: Float64Array.from(terms, (line) => line?.packSize ?? 1),
    minQuantity: Float64Array.from(terms, (line) => line?.minQuantity ?? 0),
    lineCost: Float64Array.from(terms, (line) => line?.lineCost ?? 0),
  };
}

/** The first day from `day` on, itself included, on which `supplier` takes orders. */
export function nextOrderDay({ firstDay, everyDays, offsets }: Supplier, day: number): number {
  const from = Math.max(day, firstDay);
  const intoCycle = (from - firstDay) % everyDays;
  return from - intoCycle + (offsets.find((offset) => offset >= intoCycle) ?? everyDays + offsets[0]);
}

export function takesOrders(supplier: Supplier, day: number): boolean {
  return nextOrderDay(supplier, day) === day;
}

/** The least that can be ordered of `part` and is no less than `units`: whole packs, and the minimum. */
export function roundUpToTerms({ packSize, minQuantity }: Sourcing, part: number, units: number): number {
  return Math.ceil(Math.max(units, minQuantity[part], 1) / packSize[part]) * packSize[part];
}
