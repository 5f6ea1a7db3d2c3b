// What a twin has learned is most of its state, so it is stored, and handed to threads, packed.
import type { Learning } from '../../twin/learning.js';
import { type ColumnReader, type Columns, packColumns, readColumns } from './columns.js';

export type PackedLearning = Uint8Array<ArrayBuffer>;

type Table = Learning['levels'];

/** Laws and policies' tables are cached by a learning's identity, and a day's work meets yesterday's and today's. */
const KEPT = 2;

const packings = new WeakMap<Learning, PackedLearning>();
let recent: Learning[] = [];

export function packLearning(learning: Learning): PackedLearning {
  if (!packings.has(learning)) {
    const { levels, runs, parts, emptySince, ...rest } = learning;
    const packed = packColumns({
      ...tableColumns('levels', levels),
      ...tableColumns('runs', runs),
      ...(parts && tableColumns('parts', parts)),
      ...(emptySince && tableColumns('emptySince', emptySince)),
      rest: Buffer.from(JSON.stringify(rest)),
    });
    packings.set(learning, packed);
    remember(learning);
  }
  return packings.get(learning)!;
}

export function unpackLearning(packed: PackedLearning): Learning {
  const known = recent.find((each) => Buffer.compare(packings.get(each)!, packed) === 0);
  if (known) return remember(known);
  const column = readColumns(packed);
  const rest = JSON.parse(Buffer.from([...column('rest')!]).toString()) as Omit<Learning, 'levels' | 'runs'>;
  const learning = {
    levels: tableIn(column, 'levels'),
    runs: tableIn(column, 'runs'),
    ...(column('parts') && { parts: tableIn(column, 'parts') }),
    ...(column('emptySince') && { emptySince: tableIn(column, 'emptySince') }),
    ...rest,
  };
  packings.set(learning, packed);
  return remember(learning);
}

function remember(learning: Learning): Learning {
  recent = [learning, ...recent.filter((each) => each !== learning)].slice(0, KEPT);
  return learning;
}

/** The cells, the lengths of their lists, and a column for each place in those. */
function tableColumns(name: string, table: Table): Columns {
  const rows = Object.values(table);
  const lengths = rows.map(({ length }) => length);
  const places = Array.from(
    { length: lengths.reduce((a, b) => Math.max(a, b), 0) },
    () => new Float64Array(rows.length),
  );
  rows.forEach((row, at) => row.forEach((value, place) => (places[place][at] = value)));
  return {
    [name]: Object.keys(table).map(Number),
    [`${name}.lengths`]: lengths,
    ...Object.fromEntries(places.map((values, place) => [`${name}.${place}`, values])),
  };
}

function tableIn(column: ColumnReader, name: string): Table {
  const places: Float64Array[] = [];
  for (let values; (values = column(`${name}.${places.length}`));) places.push(values);
  const lengths = column(`${name}.lengths`)!;
  const table: Record<number, number[]> = {};
  column(name)!.forEach((cell, at) => {
    table[cell] = places.map((values) => values[at]);
    table[cell].length = lengths[at];
  });
  return table;
}
