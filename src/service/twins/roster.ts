import type { Network } from '../../network/network.js';
import type { PartSpec, SiteSpec } from '../../network/spec.js';

/**
 * Every site and part that a twin has ever had, as last described. Each keeps its place for good, so figures
 * that are stored by place add up across changes of master data.
 */
export interface Roster {
  readonly sites: readonly SiteSpec[];
  readonly parts: readonly PartSpec[];
}

export function rosterOf(network: Network, earlier: Roster = { sites: [], parts: [] }): Roster {
  // A Map keeps the position of a key that is set again.
  const merged = <Row extends { id: string }>(old: readonly Row[], now: readonly Row[]): Row[] => [
    ...new Map([...old, ...now].map((row) => [row.id, row])).values(),
  ];
  return { sites: merged(earlier.sites, network.sites), parts: merged(earlier.parts, network.parts) };
}

/** By id. */
export function placesIn(rows: readonly { id: string }[]): Map<string, number> {
  return new Map(rows.map(({ id }, place) => [id, place]));
}

/** The `current` rows in their own order and then the removed ones, each with its place. */
export function withPlaces<Row extends { id: string }>(
  rostered: readonly Row[],
  current: readonly Row[],
): { row: Row; place: number }[] {
  const places = placesIn(rostered);
  const ids = new Set(current.map(({ id }) => id));
  return [...current, ...rostered.filter(({ id }) => !ids.has(id))].map((row) => ({
    row,
    place: places.get(row.id)!,
  }));
}
