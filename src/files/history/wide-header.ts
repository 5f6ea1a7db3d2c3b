import { someOf } from '../../network/checks/finding.js';
import { momentOf, monthNamed, withoutTime } from '../sheets/dates.js';
import { headerWordOf, mayNameDepot, namesMoney, namesUnits, plainText } from '../sheets/header-words.js';
import { unclearColumns, type Vocabulary } from '../sheets/header.js';
import { type Cell, placeOf, quoted, type Row, type Sheet } from '../sheets/sheet.js';
import { isTotal, totalledIn } from '../sheets/totals.js';

/** A column of a wide sheet: its period, and which of several figures for that period it holds. */
export interface PeriodColumn {
  readonly column: number;
  readonly period: string;
  readonly measure?: string;
  readonly depot?: string;
}

const NOT_ACTUAL =
  /budget|forecast|plan|target|stock|prevision|objectif|prognose|soll|bestand|presupuesto|return|retour|\bly\b|n-1|vorjahr/;
const NOT_A_PLACE = /actual|year|order|ship|invoic|sold|command|livr|factur|annee|jahr|^(in|out|gross|net)$/;
const ACTUAL = /^(actuals?|reel|realise|ist|real)$/;

const isYear = (cell: Cell): boolean => /^(19|20)\d\d$/.test(String(cell));
const momentIn = (cell: Cell): ReturnType<typeof momentOf> =>
  momentOf(cell, 'day-first') ?? momentOf(cell, 'month-first');
const isPeriod = (cell: Cell): boolean => Boolean(momentIn(cell)?.isDated || momentIn(cell)?.unit);
export const isSum = (cell: Cell): boolean => isTotal(cell) || totalledIn(cell) !== undefined;

/**
 * The columns of `row` that name a period, alone or with a year above. Bare numbers could be years or data, so
 * they pass for periods only on the row that names the other columns.
 */
export function periodColumns(row: Row, above: readonly Row[], allowsNumbers: boolean): PeriodColumn[] {
  const years = above.map(({ cells }) => spanned(cells, row)).findLast((cells) => cells.some(isYear)) ?? [];
  const numbered = [...row.cells.keys()].filter((column) => /^\d+$/.test(String(row.cells[column])));
  const areMonths = numbered.every((column) => isYear(years[column]) && Number(row.cells[column]) <= 12);
  const found = Array.from(row.cells).flatMap((cell, column): PeriodColumn[] => {
    const month =
      areMonths && numbered.includes(column) ? Number(cell) : monthNamed(plainText(cell).replace(/\.$/, ''));
    if (month)
      return [{ column, period: `${isYear(years[column]) ? `${years[column]} ` : ''}month ${month}` }];
    if (momentIn(cell)) return [{ column, period: withoutTime(cell) }];
    return cell === undefined || isSum(cell) ? [] : withMeasure(String(cell), column);
  });
  const labelled = found.filter(({ period }) => isPeriod(period));
  const areYears = found.every(({ period }) => momentIn(period)!.value >= 1900);
  return labelled.length > 0 || !allowsNumbers || areYears ? labelled : found;
}

/** `Jan 2026 Qty`, `Qty Jan 2026` or `Jan 2026 (Amount)`. */
function withMeasure(text: string, column: number): PeriodColumn[] {
  const words = text
    .slice(0, 80)
    .split(/[\s_()[\]]+/)
    .filter((word) => /[^-:]/.test(word));
  for (let length = words.length - 1; length > 0; length--) {
    for (const start of [0, words.length - length]) {
      const period = words.slice(start, start + length).join(' ');
      const measure = words.toSpliced(start, length).join(' ');
      const isMeasure =
        namesUnits(measure) || namesMoney(measure) || /^(sales|ventes|ventas|absatz|demand)$/i.test(measure);
      if (isMeasure && isPeriod(period)) return [{ column, period, measure }];
    }
  }
  return [];
}

/** Each cell carried over the blanks to its right, as far as `under` goes. */
function spanned(cells: readonly Cell[], under: Row): Cell[] {
  let last: Cell;
  return Array.from(
    { length: Math.max(cells.length, under.cells.length) },
    (_, column) => (last = cells[column] ?? last),
  );
}

/** Whether `below` names the figures under each period, as `Amount` and `Qty` do. */
export function namesMeasures(periods: readonly PeriodColumn[], row: Row, below: Row): boolean {
  const cells = below.cells.slice(periods[0].column).filter((cell) => cell !== undefined);
  const isWord = (cell: Cell): boolean =>
    /^\D*\p{L}\D*$/u.test(String(cell)) && !/^(#.*|n\/?a|nan|null|none)$/i.test(String(cell));
  const [first, second] = periods.map(({ column }) => column);
  const hasRoom =
    second === undefined
      ? below.cells.length > first + 1
      : second > first + 1 || row.cells[first] === row.cells[second];
  return (
    cells.length > 0 &&
    cells.every(isWord) &&
    (hasRoom || cells.every((cell) => namesUnits(cell) || namesMoney(cell)))
  );
}

/** A period spans the blanks to its right, and has the measures of `below`. */
export function withMeasuresBelow(periods: readonly PeriodColumn[], row: Row, below: Row): PeriodColumn[] {
  return periods.flatMap(({ column: first, period }) => {
    const columns = [first];
    // A measure that comes again starts the block of totals, which may have no header.
    const isNew = (next: number): boolean =>
      !columns.some((column) => below.cells[column] === below.cells[next]);
    for (
      let next = first + 1;
      next < below.cells.length && row.cells[next] === undefined && isNew(next);
      next++
    )
      columns.push(next);
    return columns.flatMap((column) =>
      below.cells[column] === undefined ? [] : { column, period, measure: String(below.cells[column]) },
    );
  });
}

/** Periods that come twice are blocks, each under a measure or a depot in one of the rows `above`. */
export function withMeasuresAbove(
  periods: readonly PeriodColumn[],
  row: Row,
  above: readonly Row[],
  mayNameDepots: boolean,
): readonly PeriodColumn[] {
  if (periods.some(({ measure }) => measure) || repeatedIn(periods) === undefined) return periods;
  const blocks = above
    .map(({ cells }) => spanned(cells, row))
    .map((cells) => periods.map((each) => ({ ...each, measure: String(cells[each.column] ?? '') })))
    .findLast(
      (all) => new Set(all.map(({ period, measure }) => `${period}\n${measure}`)).size === all.length,
    );
  const isMeasure = ({ measure }: { measure: string }): boolean =>
    namesMoney(measure) || NOT_ACTUAL.test(plainText(measure));
  if (!blocks || blocks.some(isMeasure)) return blocks ?? periods;
  const isDepot = ({ measure, period }: (typeof blocks)[number]): boolean =>
    measure !== '' &&
    !isYear(measure) &&
    mayNameDepot(measure) &&
    !NOT_A_PLACE.test(plainText(measure)) &&
    momentIn(period)!.isDated;
  if (!mayNameDepots || !blocks.every(isDepot)) return periods;
  return blocks.map(({ measure, ...each }) => ({ ...each, depot: measure }));
}

function refuse(sheet: Sheet, header: Row, column: number, message: string): never {
  throw unclearColumns(sheet, [{ where: placeOf(sheet, header.number, column), message }]);
}

/** The measure that is units sold. Throws, naming `column`, if none or several could be. */
export function unitsAmong(
  sheet: Sheet,
  header: Row,
  column: number,
  measures: readonly string[],
  vocabulary: Vocabulary,
): string {
  const words = vocabulary.get('quantity')!;
  const isBare = (measure: string): boolean => /^(sales|ventes|ventas)$/.test(headerWordOf(measure));
  const possible = measures.filter((measure) => !namesMoney(measure) && !NOT_ACTUAL.test(plainText(measure)));
  const known = words.flatMap((word) => possible.filter((measure) => headerWordOf(measure) === word));
  const choices = [
    measures.filter((measure) => headerWordOf(measure) === words[0]),
    known.filter((measure) => !isBare(measure)).slice(0, 1),
    possible.filter(namesUnits),
    // Beside `Cost` or `Margin`, `Sales` is money too.
    measures.some(namesMoney) ? [] : known,
    possible.filter((measure) => measures.length === 1 || ACTUAL.test(plainText(measure))),
  ].find(({ length }) => length > 0);
  if (choices?.length === 1) return choices[0];
  const remedy = 'name the one that holds units sold with --column quantity=HEADER';
  return refuse(sheet, header, column, `each period has ${someOf(measures.map(quoted), 6)}; ${remedy}`);
}

/** The columns that hold units. Throws where money, or any second figure for a period, would be added to them. */
export function unitColumns(
  sheet: Sheet,
  header: Row,
  all: readonly PeriodColumn[],
  vocabulary: Vocabulary,
): readonly PeriodColumn[] {
  const measures = [...new Set(all.flatMap(({ measure }) => measure ?? []))];
  // Beside `Jan 2026 Amount`, a plain `Jan 2026` is the quantity.
  const isPlain = all.some(({ measure }) => measure === undefined) && !measures.some(namesUnits);
  const chosen = isPlain ? undefined : unitsAmong(sheet, header, all[0].column, measures, vocabulary);
  const columns = all.filter(({ measure }) => measure === chosen);
  const periods = new Set(columns.map(({ period }) => period));
  const unmatched = all.find(({ period, measure }) => namesMoney(measure) && !periods.has(period));
  if (unmatched)
    refuse(sheet, header, unmatched.column, `${quoted(unmatched.period)} has money, and no column of units`);
  const repeated = repeatedIn(columns);
  if (!repeated || String(header.cells[repeated.column]).includes(':') || runsOn(columns, repeated))
    return columns;
  return refuse(
    sheet,
    header,
    repeated.column,
    `${quoted(repeated.period)} has an earlier column too; keep the one that holds units`,
  );
}

/** Numbered periods come again after a whole year, or a whole month of days. */
function runsOn(columns: readonly PeriodColumn[], repeated: PeriodColumn): boolean {
  const { isDated, unit } = momentIn(repeated.period)!;
  return !isDated && columns.indexOf(repeated) >= (unit === 'week' ? 52 : unit ? 12 : 7);
}

function repeatedIn(columns: readonly PeriodColumn[]): PeriodColumn | undefined {
  const seen = new Set<string>();
  return columns.find(({ period, depot }) => seen.size === seen.add(`${depot}\n${period}`).size);
}
