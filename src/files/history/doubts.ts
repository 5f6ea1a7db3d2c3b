import { formatNumber } from '../../format.js';
import { someOf } from '../../network/checks/finding.js';
import type { ReadingOptions } from '../reading-options.js';
import { spoiltIdProblem } from '../sheets/doubtful-cells.js';
import { HEADER_WORDS, headerWordOf, namesMoney, namesUnits, plainText } from '../sheets/header-words.js';
import { isNamedByUser, unclearColumns } from '../sheets/header.js';
import { placeOf, quoted } from '../sheets/sheet.js';
import type { Entries } from './entries.js';

const REMEDY = 'name the column of units sold with --column quantity=HEADER';
const BEARS_ON_SALES =
  /return|retour|devol|devuel|cancel|annul|storn|anul|revers|debit|credit|soll.?haben|\bsign\b|\bpack|colisage/;
const PIVOT_VALUE =
  /^(sum|count|average) of |^(somme|nombre|moyenne) de |^(summe|anzahl|mittelwert) von |^(suma|cuenta|promedio) de /;

/** Refuses money for units, and warns of whatever else in a sheet could change the result. */
export function raiseDoubts(entries: Entries, options: ReadingOptions): void {
  const { sheet, layout, texts } = entries;
  const { header, across, valueColumns, titles, measure } = layout;
  const { onWarning } = options;
  const placeAt = (column: number): string => placeOf(sheet, header.number, column, header.cells[column]);
  const isChosen = isNamedByUser('quantity', options);

  const [column] = valueColumns;
  if (!across && !isChosen && namesMoney(header.cells[column]))
    throw unclearColumns(sheet, [{ where: placeAt(column), message: `holds money; ${REMEDY}` }]);
  const hasCents = (): boolean =>
    entries.quantity.filter((units) => units % 1).length > entries.quantity.length / 4;
  if (!across && !isChosen && /^(sales|ventes|ventas)$/.test(headerWordOf(header.cells[column]))) {
    const hasPrices = header.cells.some((cell) => namesMoney(cell));
    if (hasPrices || hasCents())
      onWarning?.({ where: placeAt(column), message: `read as units; if it is money, ${REMEDY}` });
  }
  for (const { number, cells } of across && !measure ? titles : []) {
    const title = cells.find((cell) => PIVOT_VALUE.test(plainText(cell)));
    const [only, ...others] = cells.filter((cell) => cell !== undefined);
    if (!title && others.length === 0 && namesMoney(only) && !namesUnits(only))
      onWarning?.({
        where: placeOf(sheet, number),
        message: `${quoted(only)} speaks of money, but the figures are read as units`,
      });
    if (title === undefined || isChosen || !(namesMoney(title) || !/^sum|^somme/i.test(String(title))))
      continue;
    const message = `${quoted(title)} is not a sum of units; export those, or if it is, set --column ${quoted(`quantity=${title}`)}`;
    throw unclearColumns(sheet, [{ where: placeOf(sheet, number), message }]);
  }

  if (entries.seemsCancelled) {
    const { row, column: at } = entries.seemsCancelled;
    const message = `says ${quoted(row.cells[at])}, but the row counts, as do any like it; choose the rows with --only HEADER=VALUE`;
    onWarning?.({ where: placeOf(sheet, row.number, at, header.cells[at]), message });
  }
  const rivals = (across ? [] : entries.unread.map((at) => header.cells[at])).filter((cell) => {
    const isRival = namesUnits(cell) && !namesMoney(cell) && !isChosen && !layout.isInStockUnits;
    const isKnown =
      HEADER_WORDS.stock.includes(headerWordOf(cell)) && !HEADER_WORDS.quantity.includes(headerWordOf(cell));
    return (isRival && !isKnown) || BEARS_ON_SALES.test(plainText(cell));
  });
  if (rivals.length) {
    const message = `sales are read from here, and not from ${someOf(rivals.map(quoted), 6)}; see --column quantity=HEADER and --only HEADER=VALUE`;
    onWarning?.({ where: placeAt(column), message });
  }

  for (const ids of [texts.depot, texts.part]) {
    const spoilt = [...ids.list.keys()].filter((at) => spoiltIdProblem(ids.list[at]));
    const others = spoilt.length > 1 ? ` (and ${formatNumber(spoilt.length - 1)} more)` : '';
    if (spoilt.length) onWarning?.(ids.fault(spoilt[0], spoiltIdProblem(ids.list[spoilt[0]]) + others));
  }
  if (layout.depots) {
    const depots = someOf([...new Set(layout.depots)].map(quoted));
    onWarning?.({ where: placeOf(sheet, header.number), message: `${depots} are read as depots` });
  }
  if (across === 'part') {
    const message =
      'each column is read as a part; if not, set --column part=HEADER and --column quantity=HEADER';
    onWarning?.({ where: sheet.label, message });
  }
}
