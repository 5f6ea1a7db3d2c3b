/**
 * Stock is valued in steps: of one unit up to 64, and then of 32 steps for each doubling, like floating-point numbers.
 * So no stock is too large to value, and a level is never off by more than 3%. Steps count from 1.
 */
export const UNIT_STEPS = 64;
const STEPS_A_DOUBLING = UNIT_STEPS / 2;
const UNIT_BITS = Math.log2(UNIT_STEPS);
/** Larger stocks are worth what the last step is, unit for unit. */
const MOST_UNITS = 2 ** 31;

/** The step that holds the last of `units`; 0 for none. */
export function stepOf(units: number): number {
  if (units <= UNIT_STEPS) return units > 0 ? Math.ceil(units) : 0;
  const whole = Math.ceil(Math.min(units, MOST_UNITS));
  const doublings = 32 - Math.clz32(whole - 1) - UNIT_BITS;
  return STEPS_A_DOUBLING * doublings + Math.ceil(whole / (1 << doublings));
}

/** By step, the units up to its end. */
export const STEP_END = Float64Array.from({ length: stepOf(MOST_UNITS) + 2 }, (_, step) => {
  const doublings = Math.max(0, Math.ceil(step / STEPS_A_DOUBLING) - 2);
  return (step - STEPS_A_DOUBLING * doublings) * 2 ** doublings;
});

/** The sum over the first `units` of a figure per unit, which `perUnit` holds for step j at `at + j`, up to step `top`. */
export function sumOver(perUnit: Float64Array, at: number, top: number, units: number): number {
  const last = Math.min(top, stepOf(units));
  if (last === 0) return 0;
  let sum = perUnit[at + last] * (units - STEP_END[last - 1]);
  for (let step = 1; step < last; step++) sum += perUnit[at + step] * (STEP_END[step] - STEP_END[step - 1]);
  return sum;
}
