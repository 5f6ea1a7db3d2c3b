import type { Circulation } from './circulation.js';
import { NOISE, NONE } from './flow-problem.js';

/**
 * The part of a simplex basis that a tree cannot hold: rows that are kept exactly full, and as many
 * "balancing" arcs outside the tree, whose cycles keep them so.
 */
export class BindingRows {
  readonly rows: number[] = [];
  readonly arcs: number[] = [];
  /** By row, its place in `rows`, or NONE. */
  readonly placeOf: Int32Array;

  /** Entry `arcPlace * stride + rowPlace`: the flow on that arc which adds a unit to that row and to no other. */
  private inverse = new Float64Array(16 * 16);
  private stride = 16;
  /** By place in `rows`, how far the variable that leaves the basis moves when that row takes a unit more. */
  readonly pivotRow: Float64Array;
  private readonly amounts: Float64Array;

  constructor(maxRows: number) {
    this.placeOf = new Int32Array(maxRows).fill(NONE);
    this.pivotRow = new Float64Array(maxRows + 1);
    this.amounts = new Float64Array(maxRows + 1);
  }

  clear(): void {
    for (const row of this.rows) this.placeOf[row] = NONE;
    this.rows.length = this.arcs.length = 0;
  }

  /** Adds the cycles to `change` that cancel its effect on the binding rows. */
  balance(change: Circulation): void {
    const { touched, values, count } = change.rows;
    let isNeeded = false;
    for (let at = 0; at < count; at++) {
      const row = touched[at];
      if (this.placeOf[row] === NONE || values[row] === 0) continue;
      if (!isNeeded) this.amounts.fill(0, 0, this.arcs.length);
      isNeeded = true;
      this.addAmountsFor(row, -values[row]);
    }
    if (isNeeded) this.addCycles(change);
  }

  /** Adds the cycles to `change` that put `room` more in one binding row and leave the others alone. */
  shift(change: Circulation, row: number, room: number): void {
    this.amounts.fill(0, 0, this.arcs.length);
    this.addAmountsFor(row, room);
    this.addCycles(change);
  }

  clearPivotRow(): void {
    this.pivotRow.fill(0, 0, this.rows.length);
  }

  /** Counts in that the leaving variable moves by `weight` along the cycle of the arc at `arcPlace`. */
  addToPivotRow(arcPlace: number, weight: number): void {
    const { pivotRow, inverse } = this;
    const first = arcPlace * this.stride;
    for (let place = 0; place < this.rows.length; place++) pivotRow[place] += weight * inverse[first + place];
  }

  /** Updates the inverse for a pivot along `change`, in which the leaving variable moves by `pivot`. */
  eliminate(change: Circulation, pivot: number): void {
    const { arcs, pivotRow, inverse, stride } = this;
    for (let arcPlace = 0; arcPlace < arcs.length; arcPlace++) {
      const factor = change.arcs.values[arcs[arcPlace]] / pivot;
      if (factor === 0) continue;
      const first = arcPlace * stride;
      for (let place = 0; place < this.rows.length; place++) {
        const entry = inverse[first + place] - factor * pivotRow[place];
        inverse[first + place] = Math.abs(entry) < NOISE ? 0 : entry;
      }
    }
  }

  addArc(arc: number): void {
    if (this.arcs.length + 2 > this.stride) this.grow();
    const first = this.arcs.length * this.stride;
    this.inverse.fill(0, first, first + this.rows.length);
    this.arcs.push(arc);
  }

  removeArc(arcPlace: number): void {
    const { arcs, inverse, stride } = this;
    const last = arcs.length - 1;
    inverse.copyWithin(arcPlace * stride, last * stride, last * stride + this.rows.length);
    arcs[arcPlace] = arcs[last];
    arcs.pop();
  }

  /** Binds `row`, which `change` has just filled. */
  addRow(row: number, change: Circulation): void {
    const { arcs, inverse, stride } = this;
    const place = (this.placeOf[row] = this.rows.push(row) - 1);
    for (let arcPlace = 0; arcPlace < arcs.length; arcPlace++) {
      inverse[arcPlace * stride + place] = change.arcs.values[arcs[arcPlace]] / change.rows.values[row];
    }
  }

  removeRow(row: number): void {
    const { rows, inverse, stride } = this;
    const place = this.placeOf[row];
    const last = rows.length - 1;
    for (let first = 0; first < this.arcs.length * stride; first += stride) {
      inverse[first + place] = inverse[first + last];
    }
    rows[place] = rows[last];
    this.placeOf[rows[last]] = place;
    this.placeOf[row] = NONE;
    rows.pop();
  }

  private addAmountsFor(row: number, room: number): void {
    const { amounts, inverse, stride } = this;
    const place = this.placeOf[row];
    for (let arcPlace = 0; arcPlace < this.arcs.length; arcPlace++) {
      amounts[arcPlace] += room * inverse[arcPlace * stride + place];
    }
  }

  private addCycles(change: Circulation): void {
    const { arcs, amounts } = this;
    for (let place = 0; place < arcs.length; place++) {
      if (Math.abs(amounts[place]) > NOISE) change.addCycle(arcs[place], amounts[place]);
    }
  }

  private grow(): void {
    const { inverse, stride } = this;
    this.stride = 2 * stride;
    this.inverse = new Float64Array(this.stride ** 2);
    for (let place = 0; place < stride; place++) {
      this.inverse.set(inverse.subarray(place * stride, (place + 1) * stride), place * this.stride);
    }
  }
}
