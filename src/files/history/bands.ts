import type { ReadingOptions } from '../reading-options.js';
import { headerWordOf } from '../sheets/header-words.js';
import { findHeader, HEADER_SEARCH_ROWS, vocabularyOf } from '../sheets/header.js';
import { type Cell, headOf, type Row, type Sheet } from '../sheets/sheet.js';

const FIELDS = ['depot', 'part'] as const;

/** A printed report names a depot or a part once, in a line such as `Warehouse: A`. Here that becomes a last column. */
export async function withBandsAsColumns(sheet: Sheet, options: ReadingOptions): Promise<Sheet> {
  const rows = await headOf(sheet, HEADER_SEARCH_ROWS);
  if (rows.length === 0) return sheet;
  const vocabulary = vocabularyOf([...FIELDS, 'date', 'quantity'], options);
  const bandIn = ({ cells }: Row): { field: (typeof FIELDS)[number]; value: string } | undefined => {
    const given = cells.filter((cell) => cell !== undefined);
    const [, label, value] = (given.length <= 2 && /^([^:]+):\s*(\S.*)$/.exec(given.join(' '))) || [];
    const field = label && FIELDS.find((each) => vocabulary.get(each)!.includes(headerWordOf(label)));
    return field ? { field, value } : undefined;
  };
  const plain = rows.filter((row) => !bandIn(row));
  if (plain.length === 0 || plain.length === rows.length) return sheet;
  const { row: header, columns } = findHeader(plain, vocabulary);
  // Above the header, such a line may only say what the report was filtered on: `Warehouse: all`.
  const isFilter = (row: Row): boolean =>
    row.number < header.number &&
    /^(\(?(all|tous|toutes|alle|tod[oa]s)\b.*|\*|.*(,|\.\.).*)$/i.test(bandIn(row)!.value);
  const fields = FIELDS.filter(
    (field) =>
      columns[field] === undefined && rows.some((row) => bandIn(row)?.field === field && !isFilter(row)),
  );
  if (fields.length === 0) return sheet;
  const width = header.cells.length;
  const widened = ({ cells }: Row, added: readonly Cell[]): Cell[] => [
    ...Array.from({ length: width }, (_, column) => cells[column]),
    ...added,
    ...cells.slice(width),
  ];
  return {
    ...sheet,
    async *batches() {
      const current: Cell[] = fields.map(() => undefined);
      for await (const batch of sheet.batches()) {
        yield batch.flatMap((row) => {
          const band = bandIn(row);
          if (band && fields.includes(band.field)) current[fields.indexOf(band.field)] = band.value;
          if (band) return [];
          const isHeader =
            row.number === header.number || header.cells.every((cell, at) => cell === row.cells[at]);
          const isData =
            row.number > header.number && row.cells.filter((cell) => cell !== undefined).length > 1;
          return isHeader || isData ? { ...row, cells: widened(row, isHeader ? fields : current) } : row;
        });
      }
    },
  };
}
