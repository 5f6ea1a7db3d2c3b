// A closed day's row holds what moved. Every seventh holds a whole state, so that no reader has far to go.
import { cellOf, type Network, WAREHOUSE } from '../../network/network.js';
import type { DayRecord } from '../../twin/day-record.js';
import type { TwinState } from '../../twin/state.js';
import type { TwinKey } from '../twins/editions.js';
import type { Transaction } from './database.js';
import { type Day, Prisma } from './generated/client.js';
import { packLearning } from './packed-learning.js';

const DAYS_BETWEEN_CHECKPOINTS = 7;

type Flows = Pick<Day, 'busyCells' | 'demanded' | 'lost' | 'received' | 'silent'>;
type StateBooks = Pick<Day, 'isCheckpoint' | 'cells' | 'stock' | 'state' | 'learning'>;

/** The columns of a day that a restatement replaces. */
export type Books = Flows & StateBooks & Pick<Day, 'record'>;

/** An edition numbers its cells anew, so its first day is one. */
export function isCheckpointDay({ changedAfter }: TwinKey, day: number): boolean {
  return day % DAYS_BETWEEN_CHECKPOINTS === 1 || changedAfter.includes(day - 1);
}

/** With the `openingStock` only what differs from it; without, a checkpoint. */
export function booksOf(
  network: Network,
  { record, state }: { record: DayRecord; state: TwinState },
  openingStock?: readonly number[],
): Books {
  return { record: JSON.stringify(record), ...flowsOf(network, record), ...stateBooks(state, openingStock) };
}

export function stateBooks(
  { stock, learning, purchasing, ...rest }: TwinState,
  openingStock?: readonly number[],
): StateBooks {
  const cells: number[] = [];
  stock.forEach((units, cell) => units !== (openingStock?.[cell] ?? 0) && cells.push(cell));
  return {
    isCheckpoint: !openingStock,
    cells,
    stock: cells.map((cell) => stock[cell]),
    state: JSON.stringify(openingStock ? rest : { ...rest, purchasing }),
    learning: learning && !openingStock ? packLearning(learning) : null,
  };
}

function flowsOf(network: Network, record: DayRecord): Flows {
  const flows = new Map<number, Record<'demanded' | 'lost' | 'received', number>>();
  const at = (site: number, part: number): Record<'demanded' | 'lost' | 'received', number> => {
    const cell = cellOf(network, site, part);
    if (!flows.has(cell)) flows.set(cell, { demanded: 0, lost: 0, received: 0 });
    return flows.get(cell)!;
  };
  for (const { depot, part, quantity } of record.demand) at(depot, part).demanded += quantity;
  for (const { depot, part, quantity } of record.lostSales) at(depot, part).lost += quantity;
  for (const { part, quantity } of record.supply) at(WAREHOUSE, part).received += quantity;
  for (const { depot, drop } of record.routes.flatMap(({ stops }) => stops)) {
    for (const { part, quantity } of drop) at(depot, part).received += quantity;
  }
  const busyCells = [...flows.keys()].sort((a, b) => a - b);
  const rows = busyCells.map((cell) => flows.get(cell)!);
  return {
    busyCells,
    demanded: rows.map(({ demanded }) => demanded),
    lost: rows.map(({ lost }) => lost),
    received: rows.map(({ received }) => received),
    silent: [...record.notReported],
  };
}

/** Days of one twin, both ends included, which are all of the edition that has `network`. */
interface Span {
  readonly twinId: string;
  readonly network: Network;
  readonly fromDay: number;
  readonly toDay: number;
}

/** Joins each of `spans`, as `k`, to its days and to those that lead up to it from a checkpoint. */
function daysOf(spans: readonly (Span & { site?: number; cell?: number })[]): Prisma.Sql {
  const keys = JSON.stringify(spans.map(({ network, ...span }, position) => ({ ...span, position })));
  return Prisma.sql`
    json_to_recordset(${keys}::json) AS k (position int, "twinId" text, "fromDay" int, "toDay" int, site int, cell int),
    LATERAL (
      SELECT coalesce(max(day), k."fromDay") AS day FROM "Day"
      WHERE "twinId" = k."twinId" AND day <= k."fromDay" AND "isCheckpoint"
    ) checkpoint
    JOIN LATERAL (
      SELECT * FROM "Day" WHERE "twinId" = k."twinId" AND day BETWEEN checkpoint.day AND k."toDay"
    ) d ON true`;
}

/** For each, the stock by cell of `network`, which is that day's. Undefined unless the day is stored. */
export async function closingStocks(
  store: Transaction,
  days: readonly { twinId: string; network: Network; day: number }[],
): Promise<(number[] | undefined)[]> {
  const spans = days.map(({ twinId, network, day }) => ({ twinId, network, fromDay: day, toDay: day }));
  // As JSON, which is read several times as fast as an array.
  const rows = await store.$queryRaw<
    { position: number; day: number; isCheckpoint: boolean; cells: string; stock: string }[]
  >`
    SELECT k.position, d.day, "isCheckpoint", to_json(cells)::text AS cells, to_json(stock)::text AS stock
    FROM ${daysOf(spans)} ORDER BY d.day`;
  return days.map(({ network, day }, position) => {
    const own = rows.filter((row) => row.position === position);
    if (own.at(-1)?.day !== day || !own[0].isCheckpoint) return undefined;
    const grid = new Array<number>(network.siteCount * network.partCount).fill(0);
    for (const row of own) {
      const [cells, stock] = [row.cells, row.stock].map((list) => JSON.parse(list) as number[]);
      cells.forEach((cell, at) => (grid[cell] = stock[at]));
    }
    return grid;
  });
}

/** One cell's closed day. */
export interface CellMovement {
  readonly day: number;
  readonly stock: number;
  readonly demanded: number;
  readonly lost: number;
  readonly received: number;
  readonly isSilent: boolean;
}

/** For each, the cell's stored days. Postgres picks the cell out, since whole days would be megabytes. */
export async function cellMovements(
  store: Transaction,
  cells: readonly (Span & { site: number; part: number })[],
): Promise<CellMovement[][]> {
  const spans = cells.map((each) => ({ ...each, cell: cellOf(each.network, each.site, each.part) }));
  const rows = await store.$queryRaw<
    (Omit<CellMovement, 'stock'> & { position: number; stock: number | null })[]
  >`
    SELECT k.position, d.day,
      coalesce(stock[array_position(cells, k.cell)], CASE WHEN "isCheckpoint" THEN 0 END) AS stock,
      coalesce(demanded[busy], 0) AS demanded, coalesce(lost[busy], 0) AS lost,
      coalesce(received[busy], 0) AS received, k.site = ANY(silent) AS "isSilent"
    FROM ${daysOf(spans)}, array_position("busyCells", k.cell) AS busy ORDER BY d.day`;
  const histories = cells.map((): CellMovement[] => []);
  for (const { position, stock, ...flows } of rows)
    histories[position].push({ ...flows, stock: stock ?? histories[position].at(-1)?.stock ?? 0 });
  return histories.map((days, position) => days.filter(({ day }) => day >= cells[position].fromDay));
}
