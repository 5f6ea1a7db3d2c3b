import { withEmptyShelves } from '../../demand/empty-shelves.js';
import type { Series } from '../../demand/history.js';
import { countOf, formatNumber } from '../../format.js';
import { InputError } from '../../input-error.js';
import { someOf } from '../../network/checks/finding.js';
import type { NetworkSpec } from '../../network/spec.js';
import type { InputFile } from '../input-file.js';
import type { ReadingOptions } from '../reading-options.js';
import { wordOf, wordsIn } from '../sheets/header-words.js';
import { idMatcher } from '../sheets/id-matcher.js';
import { openSheets } from '../sheets/open-sheets.js';
import { type Cell, quoted, type Sheet } from '../sheets/sheet.js';
import { withBandsAsColumns } from './bands.js';
import { Entries } from './entries.js';
import { readGroups } from './groups.js';
import type { ReadHistory } from './history-of.js';
import { layoutOf } from './layout.js';
import { demandSheetOf } from './open-entries.js';
import { checkedMoments, periodOfDate, spanLabel, timelineOf } from './timeline.js';

/** What the column of flags, or the sheet, may be called besides a quantity. */
const NAMES =
  'in stock, is in stock, available, availability, stock, on hand, qty on hand, en stock, disponible, disponibilite, ' +
  'auf lager, lieferbar, verfugbar, bestand, existencias';
const TRUTHS = new Map([
  ...wordsIn('true, yes, y, vrai, oui, wahr, ja, verdadero, si').map((word) => [word, 1] as const),
  ...wordsIn('false, no, n, faux, non, falsch, nein, falso').map((word) => [word, 0] as const),
]);

type Named = readonly { id: string; name?: string }[];

/**
 * `history` with the periods in which, by `file`, the shelf was empty. That file has a history's layout and 0 for an
 * empty shelf. What it leaves out or blank was in stock. With `spec`, it may call depots and parts by their names.
 */
export async function withInStock(
  history: ReadHistory,
  file: InputFile,
  options: ReadingOptions,
  spec?: NetworkSpec,
): Promise<ReadHistory> {
  const idsOf = (key: 'depot' | 'part'): Named =>
    [...new Set(history.series.map((each) => each[key] ?? ''))].map((id) => ({ id }));
  const depots: Named = spec?.sites.filter(({ role }) => role === 'depot') ?? idsOf('depot');
  const [depotOf, partOf] = [depots, spec?.parts ?? idsOf('part')].map(matcherOf);
  const entries = await flagsIn(file, options, (text) => depotOf(text) !== undefined);
  const where = entries.sheet.label;
  if (
    where === history.source.entries.sheet.label &&
    isSameList(entries.quantity, history.source.entries.quantity)
  )
    throw new InputError(
      `${where} is the same file as the history; give one with 0 where the shelf was empty.`,
    );
  const warn = (message: string): void => options.onWarning?.({ where, message });
  if (!entries.hasDepots && depots.length > 1)
    throw new InputError(`${where} has no depot column, and the history has several depots.`);
  const periodOf = periodsIn(entries, history, options);

  const hasDepots = entries.hasDepots && history.series.some(({ depot }) => depot !== null);
  if (!hasDepots && entries.texts.depot.list.length > 1)
    throw new InputError(`${where} has several depots, and the history has no depot column.`);
  const depotIds = entries.texts.depot.list.map((text) => (hasDepots ? depotOf(text) : depots[0].id));
  const partIds = entries.texts.part.list.map(partOf);
  // A successor's shelf was empty while the part that it replaced still served its customers.
  const standIns = new Set(spec?.parts.flatMap(({ id, replacedBy }) => (replacedBy ? [id, replacedBy] : [])));
  const keyOf = (depot?: string | null, part?: string): string => `${depot ?? ''}\n${part ?? ''}`;
  const empty = new Map(history.series.map(({ depot, part }) => [keyOf(depot, part), new Set<number>()]));
  const strangers = new Set<string>();
  let [matched, within] = [0, 0];
  entries.quantity.forEach((stock, at) => {
    const [depot, part, period] = [entries.depot[at], entries.part[at], periodOf[entries.date[at]]];
    const periods = empty.get(keyOf(depotIds[depot], partIds[part]));
    const isWithin = period >= 0 && period < history.periodCount;
    matched += Number(periods !== undefined);
    within += Number(isWithin);
    if (!(stock <= 0) || !isWithin || standIns.has(partIds[part] ?? '')) return;
    if (periods) periods.add(period);
    else
      strangers.add(
        [entries.texts.part.list[part], entries.texts.depot.list[depot]].filter(Boolean).join(' at '),
      );
  });
  if (entries.row.length > 0 && within === 0) {
    const span = spanLabel(history.source.timeline, 0, history.periodCount);
    throw new InputError(`No period of ${where} is in the history, which covers ${span}.`);
  }
  if (entries.row.length > 0 && matched === 0)
    throw new InputError(
      `No row of ${where} names a depot and part of the history; its first part is ${quoted(entries.texts.part.list[0])}.`,
    );
  if (strangers.size > 0) warn(`left out, since the history lacks them: ${someOf([...strangers])}`);

  const count = [...empty.values()].reduce((sum, periods) => sum + periods.size, 0);
  const affected = [...empty.values()].filter((periods) => periods.size > 0).length;
  if (count === 0) warn('shows no empty shelf; an empty one is written as 0, and a blank counts as in stock');
  history.source.entries.notes.push(
    `Empty shelves, by ${where}: ${countOf(count, history.unit)} in ${formatNumber(affected)} series, whose demand is taken as unknown.`,
  );
  const marked = (series: Series): Series => {
    const periods = empty.get(keyOf(series.depot, series.part))!;
    return periods.size > 0 ? withEmptyShelves(series, periods, history) : series;
  };
  return { ...history, series: history.series.map(marked), sold: history.series };
}

/** As in a history, a full stop after an id makes no other one. */
function matcherOf(rows: Named): (text: string) => string | undefined {
  const idOf = idMatcher(rows);
  return (text) => idOf(text) ?? idOf(text.replace(/(?<=\p{L})\.$/u, ''));
}

function isSameList(a: readonly number[], b: readonly number[]): boolean {
  return a.length === b.length && a.every((value, at) => Object.is(value, b[at]));
}

async function flagsIn(
  file: InputFile,
  given: ReadingOptions,
  isDepot: (text: string) => boolean,
): Promise<Entries> {
  const { encoding, dateOrder, decimal, column = [], onWarning } = given;
  const named = NAMES.split(', ').map((name) => `quantity=${name}`);
  const options = { encoding, dateOrder, decimal, onWarning, column: [...named, ...column] };
  const own = (await openSheets(file, { encoding })).find(({ title }) =>
    wordsIn(NAMES).includes(wordOf(title)),
  );
  const sheet = await withBandsAsColumns(own ?? (await demandSheetOf(file, options)), options);
  const layout = await layoutOf(withTruthsAsNumbers(sheet), options, { isDepot });
  const entries = await Entries.read(withTruthsAsNumbers(sheet, layout.valueColumns), layout, options);
  readGroups(entries, options);
  entries.checkIds();
  return entries;
}

/** `TRUE` and `no` as 1 and 0: in `columns`, or in all but those that could hold an id such as `N`. */
function withTruthsAsNumbers(sheet: Sheet, columns?: readonly number[]): Sheet {
  const within = columns && new Set(columns);
  const asNumber = (cell: Cell, column: number): Cell => {
    const mayBeFlag = typeof cell === 'string' && cell > '9' && (within ? within.has(column) : column > 0);
    return mayBeFlag ? (TRUTHS.get(wordOf(cell)) ?? cell) : cell;
  };
  return {
    title: sheet.title,
    label: sheet.label,
    delimiter: sheet.delimiter,
    async *batches() {
      for await (const batch of sheet.batches())
        yield batch.map((row) => ({ ...row, cells: row.cells.map(asNumber) }));
    },
  };
}

/** The history's period for each of the entries' date texts; it may lie outside the history. */
function periodsIn(entries: Entries, { unit, source }: ReadHistory, { dateOrder }: ReadingOptions): number[] {
  const subject = 'the periods in stock';
  const [first] = checkedMoments(entries, { dateOrder }, [], subject);
  if (entries.row.length === 0) return [];
  const { earliestDay, firstNumber } = source.timeline;
  const [where, ownUnit] = [
    entries.sheet.label,
    first.unit ?? (first.isDated ? undefined : entries.layout.unit),
  ];
  if (first.isDated !== (earliestDay !== undefined)) {
    const [own, other] = first.isDated ? ['dates', 'numbered periods'] : ['numbered periods', 'dates'];
    throw new InputError(`${where} has ${own}, and the history has ${other}.`);
  }
  if (ownUnit !== undefined && ownUnit !== unit && ownUnit !== 'day')
    throw new InputError(`${where} is by the ${ownUnit}, and the history by the ${unit}.`);
  if (earliestDay !== undefined) {
    const periodOf = (day: number): number => periodOfDate(day, unit, earliestDay);
    return checkedMoments(entries, { dateOrder }).map(({ value }) => periodOf(value) - periodOf(earliestDay));
  }
  const own = timelineOf(entries, { dateOrder, period: unit });
  return own.periodOf.map((period) => period + own.firstNumber - firstNumber);
}
