import { formatNumber } from '../../format.js';
import { type Fault, InputError } from '../../input-error.js';
import { placeOf, type Row, type Sheet } from '../sheets/sheet.js';

const MAX_DISTINCT = 1_000_000;

/** The distinct texts of one column, numbered as they come. Each is then checked once, not once a row. */
export class Texts {
  readonly list: string[] = [];
  private readonly places: [row: number, column: number | undefined][] = [];
  private readonly numbers = new Map<string, number>();

  constructor(
    private readonly sheet: Sheet,
    private readonly header: Row,
  ) {}

  numberOf(text: string, row: number, column?: number): number {
    return this.numbers.get(text) ?? this.add(text, row, column);
  }

  add(text: string, row: number, column?: number): number {
    if (this.list.length === MAX_DISTINCT) {
      throw new InputError(
        `${placeOf(this.sheet, row, column)}: above the limit of ${formatNumber(MAX_DISTINCT)} distinct values.`,
      );
    }
    this.numbers.set(text, this.list.length);
    this.places.push([row, column]);
    return this.list.push(text) - 1;
  }

  /** Forgets the texts that are not among `numbers`, and renumbers those in place. */
  keepOnly(numbers: number[]): void {
    const used = new Set(numbers);
    const kept = [...this.list.keys()].filter((at) => used.has(at));
    const renumbered = new Map(kept.map((old, at) => [old, at]));
    kept.forEach((old, at) => ([this.list[at], this.places[at]] = [this.list[old], this.places[old]]));
    this.list.length = this.places.length = kept.length;
    this.numbers.clear();
    this.list.forEach((text, at) => this.numbers.set(text, at));
    numbers.forEach((old, at) => (numbers[at] = renumbered.get(old)!));
  }

  columnOf(at: number): number | undefined {
    return this.places[at][1];
  }

  /** A fault at the cell where text number `at` first stood. */
  fault(at: number, message: string): Fault {
    const [row, column] = this.places[at];
    return {
      where: placeOf(this.sheet, row, column, column === undefined ? undefined : this.header.cells[column]),
      message,
    };
  }
}
