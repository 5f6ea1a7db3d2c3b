import { type Cell, quoted } from './sheet.js';

/** Excel's and LibreOffice's errors in four languages, and the hashes of a column that was too narrow. */
const ERROR =
  /^(#(N\/[AD]|NV|[¡¿]?(REF|BEZUG|VALUE|VALEUR|VALOR|WERT|DIV\/0|NAME|NOM|NOMBRE|NUM|ZAHL|NULL?|NULO|SPILL|CALC) ?[!?]|FORMULA WITHOUT A VALUE|#{2,})|Err:\d{3})$/i;

export function isErrorCell(cell: Cell): boolean {
  return typeof cell === 'string' && (cell[0] === '#' || cell[0] === 'E') && ERROR.test(cell);
}

export function errorCellProblem(cell: Cell): string {
  return `holds the spreadsheet error ${quoted(cell)}; mend the formula, or put the value in its place`;
}

const MONTH =
  '(jan|feb|f[eé]v|mar|m[aä]r|mrz|apr|avr|abr|ma[iy]|jun|jul|jui|aug|ao[uû]|ago|sep|o[ck]t|nov|d[eéi][cz]|ene)[a-zû]?\\.?';
const AS_DATE = new RegExp(`^(\\d\\d?[-.] ?${MONTH}|(19|20)\\d\\d-[01]\\d-[0-3]\\d)$`, 'i');

/** What a spreadsheet seems to have done to an id by taking it for a number or a date. */
export function spoiltIdProblem(id: string): string | undefined {
  const remedy = 'export again, with this column as text';
  // Excel keeps 15 digits of a number, and writes 6 of them to a CSV file.
  if (/^\d([.,]\d+)?E\+\d\d$/i.test(id) || /^[1-9]\d{14}0+$/.test(id)) {
    return `${quoted(id)} looks like a long id that Excel has cut, so different ones may have merged; ${remedy}`;
  }
  return AS_DATE.test(id)
    ? `${quoted(id)} looks like an id that Excel has made a date; ${remedy}`
    : undefined;
}
