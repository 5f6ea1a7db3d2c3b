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
