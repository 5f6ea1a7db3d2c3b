import DataLoader from 'dataloader';

export interface DayKey {
  readonly twinId: string;
  readonly day: number;
}

export type Loader<Key, Row> = (key: Key) => Promise<Row | undefined>;

/** Postgres takes 65,535 parameters in a statement. */
const MAX_BATCH = 5000;

/**
 * Gathers the keys asked for in one turn of the event loop into one call of `load`, whose rows repeat
 * their keys' `fields`. Nothing is cached, so a subscription never sees an old row.
 */
export function batched<Key, Row extends Key>(
  fields: readonly (keyof Key)[],
  load: (keys: Key[]) => Promise<Row[]>,
): Loader<Key, Row> {
  const idOf = (key: Key): string => JSON.stringify(fields.map((field) => key[field]));
  const byId = <Entry extends Key>(entries: readonly Entry[]): Map<string, Entry> =>
    new Map(entries.map((entry) => [idOf(entry), entry]));
  const loader = new DataLoader<Key, Row | undefined>(
    async (keys) => {
      const rows = byId(await load([...byId(keys).values()]));
      return keys.map((key) => rows.get(idOf(key)));
    },
    { cache: false, maxBatchSize: MAX_BATCH },
  );
  return (key) => loader.load(key);
}

export function byTwin<Row extends { twinId: string }>(
  load: (twinIds: string[]) => Promise<Row[]>,
): Loader<string, Row> {
  const loader = batched<{ twinId: string }, Row>(['twinId'], (keys) =>
    load(keys.map(({ twinId }) => twinId)),
  );
  return (twinId) => loader({ twinId });
}

export interface DaysFilter {
  readonly OR: { twinId: string; day: { in: number[] } }[];
}

export function daysFilter(keys: readonly DayKey[]): DaysFilter {
  const days = new Map<string, number[]>(keys.map(({ twinId }) => [twinId, []]));
  for (const { twinId, day } of keys) days.get(twinId)!.push(day);
  return { OR: [...days].map(([twinId, list]) => ({ twinId, day: { in: list } })) };
}

export function byDay<Row extends DayKey>(load: (where: DaysFilter) => Promise<Row[]>): Loader<DayKey, Row> {
  return batched<DayKey, Row>(['twinId', 'day'], (keys) => load(daysFilter(keys)));
}
