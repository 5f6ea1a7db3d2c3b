import { randomStream } from '../../demand/random.js';
import type { Outlook } from '../../network/outlook.js';
import { sampleScenarios, type Scenario } from '../scenarios.js';

/**
 * Scenarios `first` to `first + count − 1` of the endless list that `seed` and `stream` name. Each has random
 * numbers of its own, so any thread can draw any part of the list. Different streams are independent.
 */
interface DrawnSample {
  readonly seed: number;
  readonly stream: string;
  readonly first: number;
  readonly count: number;
}

export type Sample = DrawnSample | readonly Scenario[];

export function drawn(seed: number, stream: string, count: number): Sample {
  return { seed, stream, first: 0, count };
}

export function isDrawn(sample: Sample): sample is DrawnSample {
  return 'stream' in sample;
}

export function sizeOf(sample: Sample): number {
  return isDrawn(sample) ? sample.count : sample.length;
}

export function partOf(sample: Sample, from: number, to: number): Sample {
  if (!isDrawn(sample)) return sample.slice(from, to);
  return { ...sample, first: sample.first + from, count: Math.min(to, sample.count) - from };
}

export function scenariosOf(outlook: Outlook, sample: Sample): readonly Scenario[] {
  if (!isDrawn(sample)) return sample;
  const { seed, stream, first, count } = sample;
  return Array.from({ length: count }).flatMap((_, at) =>
    sampleScenarios(outlook, 1, randomStream(seed, 'scenario', stream, first + at)),
  );
}
