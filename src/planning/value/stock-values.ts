import { STEP_END, stepOf, sumOver } from './steps.js';

/**
 * What each further unit of each part is worth at one depot, at one moment. A part's step j is at `start[part] + j`,
 * up to step `top[part]`, whose value any further unit has too. Step 0 is a unit that a customer is waiting for.
 */
export class StockValues {
  constructor(
    readonly start: Int32Array,
    readonly top: Int32Array,
    readonly value: Float64Array,
  ) {}

  /** What the last of `units` is worth. */
  lastUnit(part: number, units: number): number {
    return this.value[this.start[part] + Math.min(this.top[part], stepOf(units))];
  }

  /** What `units` are worth together. Below 0 they are orders that the stock has not met. */
  worth(part: number, units: number): number {
    const at = this.start[part];
    return units > 0 ? sumOver(this.value, at, this.top[part], units) : units * this.value[at];
  }

  /** The units that are each worth more than `price`. */
  levelAt(part: number, price: number): number {
    const { value } = this;
    const at = this.start[part];
    const top = this.top[part];
    let step = 0;
    while (step < top && value[at + step + 1] > price) step++;
    return STEP_END[step];
  }
}
