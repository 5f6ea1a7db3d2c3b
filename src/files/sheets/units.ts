import { InputError } from '../../input-error.js';
import type { ReadingOptions } from '../reading-options.js';
import { wordOf, wordsIn } from './header-words.js';
import { numberWith } from './numbers.js';
import { type Cell, quoted } from './sheet.js';

/** The columns that say what a quantity counts. */
export const UNIT_FIELDS = ['unit', 'baseUnit', 'factor'] as const;

const PIECE = 'piece';
const PIECES = wordsIn(
  'piece, pieces, pc, pcs, pce, pces, ea, each, unit, units, nos, no, u, un, unite, unites, st, stk, stck, stuck, ' +
    'stueck, einheit, einheiten, ud, uds, und, unidad, unidades, pz, pza, pzas, pieza, piezas, c62',
);
const PACK =
  /^(box|carton|case|pack|pallet|dozen|pair|boite|caisse|colis|paquet|palette|douzaine|karton|packung|caja|paquete|docena)(e?s)?(of|de)?\d*$/;

export function isUnitName(cell: Cell): boolean {
  const word = wordOf(cell);
  // `No` is a unit only under a header that says so.
  return (PIECES.includes(word) && word !== 'no' && word.length > 1) || PACK.test(word);
}

/** Brings quantities to the unit that stock is kept in, and notices a part that is counted in two. */
export class Units {
  private readonly sizes = new Map<string, number>();
  private readonly words = new Map<Cell, string>();
  /** The unit that each part was first counted in, as it was written; null once a second one is reported. */
  private readonly first = new Map<unknown, Cell | null>();

  constructor({ unit = [] }: ReadingOptions) {
    for (const pair of unit) {
      const [, name = '', size] = /^(.+)=([^=]+)$/.exec(pair) ?? [];
      if (!(Number(size) > 0 && Number(size) < Infinity))
        throw new InputError(`--unit: expected UNIT=PIECES, as in Box=10, not ${quoted(pair)}.`);
      this.sizes.set(this.wordFor(name), Number(size));
    }
  }

  /** The stock units in one of a row's units, or why that is not known. */
  factorOf(part: unknown, unit: Cell, baseUnit: Cell, factor: Cell): number | { problem: string } {
    if (factor !== undefined) {
      const value =
        typeof factor === 'number' ? factor : numberWith('point', factor.replace(/^(\d+),(\d+)$/, '$1.$2'));
      return value > 0
        ? value
        : { problem: `the conversion factor must be a number above 0, not ${quoted(factor)}` };
    }
    if (unit === undefined) return 1;
    const size = this.sizes.get(this.wordFor(unit));
    if (size !== undefined) return size;
    if (!this.first.has(part)) this.first.set(part, baseUnit ?? unit);
    const first = this.first.get(part);
    if (first === null || this.wordFor(first) === this.wordFor(unit)) return 1;
    this.first.set(part, null);
    const pack = this.wordFor(unit) === PIECE ? first : unit;
    const remedy = `add a column of the quantity in stock units, or set --unit ${quoted(`${pack}=PIECES`)}`;
    return { problem: `this part is counted in both ${quoted(first)} and ${quoted(unit)}; ${remedy}` };
  }

  private wordFor(unit: Cell): string {
    let word = this.words.get(unit);
    if (word === undefined) {
      // `Box (10)` and `Box (20)` are two units, and `Unit(s)` is one piece.
      const written = wordOf(String(unit).replace(/\((\d.*)\)/, ' $1'));
      word = PIECES.includes(written) ? PIECE : written.replace(/(?<=\p{L}{2})e?s$|e$/u, '');
      this.words.set(unit, word);
    }
    return word;
  }
}
