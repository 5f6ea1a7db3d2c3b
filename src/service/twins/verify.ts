import { isDeepStrictEqual } from 'node:util';
import { InputError } from '../../input-error.js';
import { type ClosedDay, replayDay } from '../../twin/close-day.js';
import { TALLY_FIELDS, type Tally } from '../../twin/kpis.js';
import { ledgerEntry } from '../../twin/ledger.js';
import { asReal } from '../../twin/state.js';
import { reasonOf } from '../../runtime/retry.js';
import { rowsOf } from '../days/commit.js';
import { createLog } from '../log.js';
import { connectAtStart } from '../store/connection.js';
import { Database, type Transaction } from '../store/database.js';
import { read } from '../store/documents.js';
import type { Day, Prisma } from '../store/generated/client.js';
import { pendingMigrations } from '../store/migrate.js';
import { addPartTallies } from '../store/part-tallies.js';
import { baseStateIn, stateIn } from '../store/states.js';
import { type Edition, Editions } from './editions.js';
import { bookedEvents, planOf } from './history.js';
import { findTwin } from './networks.js';

const LONGEST_CHECK_MS = 3_600_000;

export interface Verdict {
  /** The days that were rebuilt. */
  readonly firstDay: number;
  readonly lastDay: number;
  /** The first thing found that is not as the events make it. */
  readonly difference?: string;
}

/** Never migrates: a check must not change what it checks. */
export async function openForReading(url: string): Promise<Database> {
  const client = await connectAtStart(url, createLog('warn', process.stderr));
  const pending = await pendingMigrations(client).finally(() => client.end());
  if (pending.length > 0)
    throw new InputError('The database is empty or out of date. Start a planner on it first.');
  return new Database(url);
}

/** Rebuilds a twin from its stored events and decisions, on one snapshot, so the twin may be running. */
export async function verifyTwin(database: Database, id: string): Promise<Verdict> {
  await findTwin(database, id);
  const snapshot = { isolationLevel: 'RepeatableRead', timeout: LONGEST_CHECK_MS } as const;
  return database.$transaction((transaction) => rebuild(transaction, id), snapshot);
}

/** The stored days as JSON Lines, as `sparetwin simulate --ledger` writes them. */
export async function* ledgerLines(database: Database, id: string): AsyncGenerator<string> {
  const editions = new Editions(database);
  for (let after = 0; ;) {
    const days = await database.day.findMany({
      where: { twinId: id, day: { gt: after } },
      select: { day: true, record: true },
      orderBy: { day: 'asc' },
      take: 100,
    });
    const twin = await findTwin(database, id);
    if (days.length === 0) return;
    for (const row of days) {
      const { network } = await editions.on(twin, row.day);
      yield `${JSON.stringify(ledgerEntry(network, read(row, 'record')))}\n`;
    }
    after = days[days.length - 1].day;
  }
}

async function rebuild(store: Transaction, twinId: string): Promise<Verdict> {
  const row = await store.twin.findUniqueOrThrow({ where: { id: twinId } });
  const editions = new Editions(store);
  const verdict = (difference?: string): Verdict => ({
    firstDay: row.baseDay + 1,
    lastDay: row.day,
    difference,
  });
  let state = baseStateIn(row);
  for (let day = row.baseDay + 1; day <= row.day; day++) {
    const stored = await store.day.findUnique({ where: { twinId_day: { twinId, day } } });
    if (!stored) return verdict(`day ${day} is missing`);
    const events = await bookedEvents(store, twinId, day);
    const edition = await editions.on(row, day);
    const eve = await editions.carry(row, state, edition.number);
    let rebuilt: ClosedDay;
    try {
      const morning = { ...eve, instructions: read(stored, 'instructions') };
      rebuilt = replayDay(edition, morning, events, read(stored, 'record'));
    } catch (error) {
      return verdict(`day ${day} cannot be replayed. ${reasonOf(error)}`);
    }
    const part = await differingPart(store, edition, stored, rebuilt, eve.stock);
    if (part) return verdict(`day ${day} differs in its ${part}`);
    state = rebuilt.state;
  }
  const current = stateIn(row);
  const isSame = isSameJson(current, {
    ...asReal(await editions.carry(row, state), current.isReal),
    instructions: current.instructions,
  });
  return verdict(isSame ? undefined : 'the current state differs');
}

async function differingPart(
  store: Transaction,
  edition: Edition,
  stored: Day,
  rebuilt: ClosedDay,
  openingStock: readonly number[],
): Promise<string | undefined> {
  const { twinId, day, isCheckpoint } = stored;
  const { books, tallies } = rowsOf(twinId, edition, rebuilt, isCheckpoint ? undefined : openingStock);
  const areSame = (...columns: (keyof typeof books)[]): boolean =>
    columns.every((column) => isSameJson(stored[column], books[column]));
  if (!areSame('cells', 'stock')) return 'closing stock';
  if (!isSameJson(read(stored, 'record'), rebuilt.record)) return 'record';
  if (!areSame('busyCells', 'demanded', 'lost', 'received', 'silent')) return 'movements';
  const { stock, learning, purchasing, ...rest } = rebuilt.state;
  const ofCheckpoint = isCheckpoint ? { learning, purchasing } : { learning: null };
  if (!isSameJson(stateIn(stored), { ...rest, ...ofCheckpoint })) return 'state';

  const orderBy = [{ scope: 'asc' }, { subject: 'asc' }] as const;
  const rows = await store.tally.findMany({ where: { twinId, day }, orderBy: [...orderBy] });
  if (!isSameJson(figuresOf(rows), figuresOf(tallies))) return 'KPIs';
  return (await planOf(store, twinId, day)) ? undefined : 'plan, which is missing';
}

/** The same for a day whose parts have rows of their own, as in version 0.1.0. */
function figuresOf(rows: readonly Prisma.TallyCreateManyInput[]): unknown[][] {
  const parts: Tally[] = [];
  for (const { byPart } of rows) if (byPart) addPartTallies(parts, byPart);
  return [...rows, ...parts.filter(Boolean)].map((row) => TALLY_FIELDS.map((field) => row[field]));
}

function isSameJson(stored: unknown, rebuilt: unknown): boolean {
  return isDeepStrictEqual(stored, JSON.parse(JSON.stringify(rebuilt)));
}
