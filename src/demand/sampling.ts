import { type DemandLaw, meanOf } from './law.js';
import { probabilitiesOf, quantileOf } from './probabilities.js';
import { type Random, randomStream } from './random.js';

/**
 * One day's demand by inverse transform. Every cell takes exactly one draw, so two runs whose laws
 * differ in some cells still share their random numbers.
 */
export function sampleDemand(laws: readonly DemandLaw[], random: Random): Float64Array {
  const demand = new Float64Array(laws.length);
  for (let cell = 0; cell < laws.length; cell++) {
    const law = laws[cell];
    const level = random();
    // P(0) ≥ 1 − mean, so most draws for a slow part need no table.
    if (level < 1 - meanOf(law) - 1e-9) continue;
    demand[cell] = law.kind === 'constant' ? law.quantity : quantileOf(probabilitiesOf(law), level);
  }
  return demand;
}

/** The simulated world's demand on `day`. No planner draws from this stream. */
export function realisedDemand(laws: readonly DemandLaw[], seed: number, day: number): Float64Array {
  return sampleDemand(laws, randomStream(seed, 'realised-demand', day));
}
