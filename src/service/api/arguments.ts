import { InputError } from '../../input-error.js';
import { isRecord } from '../../network/checks/finding.js';
import { type Network, WAREHOUSE } from '../../network/network.js';
import { unknownId } from '../../network/unknown-id.js';
import { withDayNumbers } from '../../twin/dates.js';
import { MAX_DAY } from '../../network/spec.js';
import { matcherOf } from './search.js';
import type { FilterArgs, PeriodArgs } from './types/paging.js';
import type { DayOrDate } from './types/scalars.js';

/** Days, both ends included. */
export interface Period {
  readonly fromDay: number;
  readonly toDay: number;
}

const INVALID = 'An argument is not valid.';

export function badArgument(where: string, message: string): InputError {
  return new InputError(INVALID, [{ where, message }]);
}

/** The day that the argument called `where` names, if it was given. */
export function dayOf(network: Network, given: DayOrDate, where?: string): number;
export function dayOf(network: Network, given?: DayOrDate | null, where?: string): number | undefined;
export function dayOf(network: Network, given?: DayOrDate | null, where = 'day'): number | undefined {
  if (given == null) return undefined;
  let day: number;
  try {
    ({ day } = withDayNumbers({ day: given }, network.calendar, INVALID) as { day: number });
  } catch (error) {
    throw error instanceof InputError ? badArgument(where, error.faults[0].message) : error;
  }
  if (day < 0 || day > MAX_DAY) throw badArgument(where, `must be from 0 to ${MAX_DAY}`);
  return day;
}

/** The period that `args` name, ending no later than `latest`. */
export function periodOf(network: Network, args: PeriodArgs, latest: number): Period {
  return {
    fromDay: dayOf(network, args.fromDay, 'fromDay') ?? 1,
    toDay: Math.min(dayOf(network, args.toDay, 'toDay') ?? latest, latest),
  };
}

export function indexOf(
  network: Network,
  kind: 'site' | 'depot' | 'part',
  id: string,
  where: string = kind,
): number {
  const index = kind === 'part' ? network.partIndex : network.siteIndex;
  const found = index.get(id);
  // No id is longer, and the search for a near match takes time in its length.
  if (found === undefined) throw badArgument(where, unknownId(kind, id.slice(0, 200), index.keys()));
  if (kind === 'depot' && found === WAREHOUSE) throw badArgument(where, 'is the warehouse, not a depot');
  return found;
}

export function supplierIndexOf({ suppliers }: Network, id: string): number {
  const ids = suppliers.map((each) => each.id);
  if (ids.includes(id)) return ids.indexOf(id);
  throw badArgument('supplier', unknownId('supplier', id.slice(0, 200), ids));
}

/** Tells whether a row about a site and a part, by their ids, passes `args`. A row that lacks one fails its filter. */
export function filterOf(
  network: Network,
  { search, site }: FilterArgs,
): (row: { site?: string; part?: string }) => boolean {
  if (site != null) indexOf(network, 'site', site);
  const isFound = matcherOf(network.parts, search);
  const hasPart = (id?: string): boolean =>
    network.partIndex.has(id!) && isFound(network.partIndex.get(id!)!);
  return (row) => (site == null || row.site === site) && (!search?.trim() || hasPart(row.part));
}

/** Those of `lines` that pass `args`. */
export function filtered<Line extends { depot: number; part: number }>(
  network: Network,
  lines: readonly Line[],
  args: FilterArgs,
): Line[] {
  const passes = filterOf(network, args);
  return lines.filter(({ depot, part }) =>
    passes({ site: network.sites[depot].id, part: network.parts[part].id }),
  );
}

/** GraphQL lets a client write null for a field that it leaves out; the core's schemas do not. */
export function givenFields<Input extends object>(input: Input | null | undefined): Partial<Input> {
  const clean = (value: unknown): unknown =>
    Array.isArray(value) ? value.map(clean) : isRecord(value) ? givenFields(value) : value;
  const given = Object.entries(input ?? {}).filter(([, value]) => value != null);
  return Object.fromEntries(given.map(([name, value]) => [name, clean(value)])) as Partial<Input>;
}
