import type { ReadingOptions } from '../reading-options.js';
import { unitNamed } from '../sheets/dates.js';
import { type Field, headerWordOf, namesMoney, namesUnits, wordsIn } from '../sheets/header-words.js';
import { type Columns, columnsIn, isNamedByUser, vocabularyOf } from '../sheets/header.js';
import { figureOf } from '../sheets/numbers.js';
import type { Cell, Row } from '../sheets/sheet.js';

/** Headers that may also stand over a document's number, or over the stock on hand. */
const REFERENCE = wordsIn('reference, ref, referencia');
const MAYBE_ON_HAND = wordsIn('stock qty, stock quantity, inventory quantity');
const MAYBE_MONEY = wordsIn('sales, ventes, ventas');

/** Settles, by the first rows, the columns whose headers can mean two things. The user's own choice stands. */
export function settleColumns(
  header: Row,
  rows: readonly Row[],
  named: Columns,
  options: ReadingOptions,
): Columns {
  const body = rows.filter(({ number }) => number > header.number);
  const wordAt = (column = -1): string => headerWordOf(header.cells[column]);
  const other = (field: Field): number | undefined => {
    const free = Array.from(header.cells, (cell, column) =>
      Object.values(named).includes(column) ? undefined : cell,
    );
    return columnsIn(free, vocabularyOf([field], options))[field];
  };
  const columns = { ...named };

  const [product, reference] = [other('part'), named.part!];
  if (!isNamedByUser('part', options) && REFERENCE.includes(wordAt(reference)) && product !== undefined) {
    const isDocument =
      /^material|(code|number|nummer|[a-z]no|nr|id)$|^cod/.test(wordAt(product)) ||
      body.some(
        ({ cells }) =>
          /^\[.+\]/.test(String(cells[product])) || /\/(out|in|int|pos)\//i.test(String(cells[reference])),
      ) ||
      hasTwoValues(body.map(({ cells }) => [cells[reference], cells[product]]));
    if (isDocument) columns.part = product;
  }
  // QuickBooks writes the part above its lines, in a column with no header.
  const isHeading = ({ cells }: Row): boolean =>
    cells.filter((cell) => cell !== undefined).length === 1 && cells[0] !== undefined;
  if (
    named.part === undefined &&
    named.quantity !== undefined &&
    header.cells[0] === undefined &&
    body.some(isHeading)
  )
    columns.part = 0;

  if (!isNamedByUser('quantity', options)) {
    const units = header.cells.flatMap((cell, column) =>
      namesUnits(cell) && !namesMoney(cell) && !/stock|hand|bestand/.test(wordAt(column)) ? column : [],
    );
    if (MAYBE_MONEY.includes(wordAt(named.quantity)) && units.length === 1) columns.quantity = units[0];
    const [base, unit] = [other('baseQuantity'), other('unit')];
    const ratioIn = ({ cells }: Row): Cell[] => [
      `${cells[columns.part!]} ${cells[unit!]}`,
      (figureOf(cells[base!]) / figureOf(cells[named.quantity!]) || undefined)?.toPrecision(3),
    ];
    const isOnHand =
      MAYBE_ON_HAND.includes(wordAt(base)) && (unit === undefined || hasTwoValues(body.map(ratioIn)));
    if (base !== undefined && !isOnHand) columns.quantity = base;
  }

  const isDayOfMonth = named.year !== undefined && unitNamed(wordAt(named.date)) === 'day';
  if (isDayOfMonth && other('month') !== undefined) columns.month = other('month');
  return columns;
}

/** Whether some key comes with two different values. */
function hasTwoValues(pairs: readonly (readonly Cell[])[]): boolean {
  const given = pairs.filter(([key, value]) => key !== undefined && value !== undefined);
  const last = new Map(given.map(([key, value]) => [key, value]));
  return given.some(([key, value]) => last.get(key) !== value);
}
