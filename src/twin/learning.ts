import type { DemandLaw } from '../demand/law.js';
import { lawsOn, type Network } from '../network/network.js';
import type { Json } from './plan.js';
import type { TwinSettings } from './settings.js';

/** What a twin has learned about its demand. Survives a trip through JSON. */
export type Learning = Json;

/** One closed day as the learner sees it. */
export interface Observation {
  readonly day: number;
  /** By cell. */
  readonly demand: Float64Array;
  /** Depots that were closed or did not report: their zeros are not observations. */
  readonly unobserved: readonly number[];
  /** By cell, the factor by which known disruptions multiplied the day's demand. */
  readonly factors: Float64Array;
}

export function learnFrom(
  _network: Network,
  _mode: TwinSettings['learning'],
  learning: Learning | null,
  _observation: Observation,
): Learning | null {
  return learning;
}

/** Each cell's law on `day`, given what has been learned. */
export function learnedLaws(network: Network, _learning: Learning | null, day: number): DemandLaw[] {
  return lawsOn(network, day);
}

/** A series whose recent demand is hard to square with the law that the network gives it. */
export interface DriftFlag {
  readonly depot: number;
  readonly part: number;
  readonly direction: 'up' | 'down';
  /** The first day of the run of demand that raised the flag. */
  readonly sinceDay: number;
  /** Units a day: by the network's law, and as recently seen. */
  readonly expectedMean: number;
  readonly recentMean: number;
}

export function driftFlags(_network: Network, _learning: Learning | null): DriftFlag[] {
  return [];
}
