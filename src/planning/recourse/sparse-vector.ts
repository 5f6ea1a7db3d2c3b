/** A vector with few entries, which remembers the order in which they were first touched. */
export class SparseVector {
  count = 0;
  /** The first `count` are the touched positions. */
  readonly touched: Int32Array;
  readonly values: Float64Array;
  private readonly isTouched: Uint8Array;

  constructor(length: number) {
    this.touched = new Int32Array(length);
    this.values = new Float64Array(length);
    this.isTouched = new Uint8Array(length);
  }

  add(position: number, amount: number): void {
    if (this.isTouched[position] === 0) {
      this.isTouched[position] = 1;
      this.touched[this.count++] = position;
    }
    this.values[position] += amount;
  }

  clear(): void {
    for (let at = 0; at < this.count; at++) {
      const position = this.touched[at];
      this.values[position] = 0;
      this.isTouched[position] = 0;
    }
    this.count = 0;
  }
}
