import { withoutTime } from '../sheets/dates.js';
import { headerWordOf, namesMoney, namesUnits, wordOf, wordsIn } from '../sheets/header-words.js';
import { type Columns, columnsIn, unclearColumns, type Vocabulary } from '../sheets/header.js';
import { placeOf, type Row, type Sheet } from '../sheets/sheet.js';
import type { Layout, Shape } from './layout.js';
import {
  isSum,
  namesMeasures,
  type PeriodColumn,
  periodColumns,
  unitColumns,
  unitsAmong,
  withMeasuresAbove,
  withMeasuresBelow,
} from './wide-header.js';

/** A wide header may take several rows, with the part's header above the periods'. */
const ROWS_ABOVE = 3;
const ROWS_BELOW = 3;
const MEASURE_HEADERS = wordsIn(
  'values, measure, measures, key figure, key figures, data, metric, valeurs, mesure, werte, kennzahl, valores, medida',
);

/** A row for each series and a column for each period. `named` is the row that names the most fields. */
export function periodsAcross(
  sheet: Sheet,
  rows: readonly Row[],
  named: Row,
  vocabulary: Vocabulary,
): Shape | undefined {
  const start = rows.findIndex(({ number }) => number === named.number);
  for (const at of [start, start + 1, start + 2, start + 3, start - 1].filter((index) => rows[index])) {
    const [row, above] = [rows[at], rows.slice(Math.max(0, at - ROWS_ABOVE), at)];
    const periods = periodColumns(row, above, at === start);
    if (periods.length === 0) continue;
    const next = rows.slice(at + 1, at + 1 + ROWS_BELOW);
    const figures = next.findIndex(({ cells }) =>
      periods.some(({ column }) => /\d/.test(String(cells[column] ?? ''))),
    );
    const below = next
      .slice(0, figures < 0 ? 1 : figures)
      .findLast((each) => namesMeasures(periods, row, each));
    const columns = keyColumns(above, below ? [row, below] : [row], periods[0].column, vocabulary);
    if (!columns || (at < start && !below) || (at > start && isData(row, periods, columns, vocabulary)))
      continue;

    const all = below
      ? withMeasuresBelow(periods, row, below)
      : withMeasuresAbove(periods, row, above, columns.depot === undefined);
    const chosen = unitColumns(sheet, row, all, vocabulary);
    const header = joined(row, below, all, chosen, named, columns);
    refuseUnnamedFigures(sheet, header, all, rows);
    const others = [...Array(periods[0].column).keys()].filter(
      (column) => !Object.values(columns).includes(column),
    );
    const name = chosen[0].measure;
    const measure = name ? { name } : measureInRows(sheet, header, rows, others, vocabulary);
    const depots = chosen[0].depot === undefined ? undefined : chosen.map(({ depot }) => depot!);
    return {
      header,
      columns,
      across: 'date',
      valueColumns: chosen.map(({ column }) => column),
      depots,
      measure,
    };
  }
  return undefined;
}

/** The columns that place a row. The part's needs no name if it is the only one of the `count` before the periods. */
function keyColumns(
  above: readonly Row[],
  own: readonly Row[],
  count: number,
  vocabulary: Vocabulary,
): Columns | undefined {
  const named = [
    ...own.map(({ cells }) => columnsIn(cells, vocabulary)),
    ...[...above, ...own].map(({ cells }) => columnsIn(cells.slice(0, count), vocabulary)),
  ];
  const { part, depot, scenario } = named.reduce((earlier, later) => ({ ...earlier, ...later }));
  // Above the last row, `Year` and `Month` label the header's own rows.
  const { year, date } = named.at(-1)!;
  const unnamed = [...Array(count).keys()].filter((column) => column !== depot && column !== year);
  const partColumn = part ?? (unnamed.length === 1 && date === undefined ? unnamed[0] : undefined);
  if (partColumn === undefined) return undefined;
  const columns = Object.entries({ part: partColumn, depot, scenario, year });
  return Object.fromEntries(columns.filter(([, column]) => column !== undefined));
}

/** Under the row that names the fields, a row with a part and a date or two is no header. */
function isData(
  row: Row,
  periods: readonly PeriodColumn[],
  { part }: Columns,
  vocabulary: Vocabulary,
): boolean {
  const cell = row.cells[part!];
  if (cell === undefined || vocabulary.get('part')!.includes(headerWordOf(cell))) return false;
  return (
    periods.length < 2 || row.cells.slice(periods[0].column).some((each) => /^\d{1,4}$/.test(String(each)))
  );
}

/** One row for the whole header, in which only the columns that are read have their period. */
function joined(
  row: Row,
  below: Row | undefined,
  all: readonly PeriodColumn[],
  chosen: readonly PeriodColumn[],
  named: Row,
  columns: Columns,
): Row {
  const cells = Array.from({ length: Math.max(row.cells.length, below?.cells.length ?? 0) }, (_, column) =>
    column < all[0].column ? (below?.cells[column] ?? row.cells[column]) : row.cells[column],
  );
  for (const column of Object.values(columns)) cells[column] ??= named.cells[column];
  for (const { column } of all) cells[column] = undefined;
  for (const { column, period } of chosen)
    cells[column] = withoutTime(row.cells[column]) === period ? row.cells[column] : period;
  return { number: (below ?? row).number, cells };
}

/** A period that spans two columns of figures may have money in the one that would be read. */
function refuseUnnamedFigures(
  sheet: Sheet,
  header: Row,
  periods: readonly PeriodColumn[],
  rows: readonly Row[],
): void {
  const listed = new Set(periods.map(({ column }) => column));
  const isUnnamed = (column: number): boolean =>
    !listed.has(column) &&
    header.cells[column] === undefined &&
    !rows.some(({ cells }) => isSum(cells[column])) &&
    rows.some(({ number, cells }) => number > header.number && /^[\d.,\s-]*\d$/.test(String(cells[column])));
  if (periods.length < 2 || !periods.slice(0, -1).every(({ column }) => isUnnamed(column + 1))) return;
  const message =
    'holds figures and has no header; write Qty over the units of each period, in a row under the periods';
  throw unclearColumns(sheet, [{ where: placeOf(sheet, header.number, periods[0].column + 1), message }]);
}

/** A pivot table may give each part a row of units and one of money. */
function measureInRows(
  sheet: Sheet,
  header: Row,
  rows: readonly Row[],
  candidates: readonly number[],
  vocabulary: Vocabulary,
): Layout['measure'] {
  const body = rows.filter(({ number }) => number > header.number);
  for (const column of candidates) {
    const measures = [...new Set(body.flatMap(({ cells }) => cells[column] ?? []).map(String))];
    const isNamed = MEASURE_HEADERS.includes(wordOf(header.cells[column]));
    const isPlain = measures.length < 6 && measures.some(namesUnits) && measures.some(namesMoney);
    if (measures.length > 1 && (isNamed || isPlain))
      return { name: unitsAmong(sheet, header, column, measures, vocabulary), column };
  }
  return undefined;
}
