import type { Network } from '../network/network.js';
import { vehiclesOn } from '../network/outlook.js';
import { activeOn, type Disruption } from './disruption.js';

/** The numbers of the vehicles that are reported out by name on `day`. */
export function vehiclesOut({ fleet }: Network, disruptions: readonly Disruption[], day: number): number[] {
  const named = activeOn(disruptions, 'vehicles-down', day).flatMap(({ vehicle }) => vehicle ?? []);
  return [...new Set(named)].filter((vehicle) => vehicle <= fleet.vehicles).sort((a, b) => a - b);
}

/** How many can drive on `day`. A vehicle that is named twice is out once. */
export function vehiclesAvailable(network: Network, disruptions: readonly Disruption[], day: number): number {
  const unnamed = activeOn(disruptions, 'vehicles-down', day)
    .filter(({ vehicle }) => vehicle === undefined)
    .reduce((sum, { count }) => sum + count, 0);
  return Math.max(0, vehiclesOn(network, day) - unnamed - vehiclesOut(network, disruptions, day).length);
}

/** The lowest `count` vehicle numbers that are not `taken`. */
export function freeVehicles(count: number, taken: readonly number[]): number[] {
  const numbers = Array.from({ length: count + taken.length }, (_, at) => at + 1);
  return numbers.filter((vehicle) => !taken.includes(vehicle)).slice(0, count);
}
