export const ODDITIES = ['closures', 'launches', 'one-offs'] as const;

/** Periods of a history that say nothing about the demand to come. */
export interface Oddity {
  readonly kind: (typeof ODDITIES)[number];
  /** Absent where it holds for all depots, or for all parts. */
  readonly depot?: string | null;
  readonly part?: string;
  /** The periods from `from` up to, but not including, `to`. */
  readonly from: number;
  readonly to: number;
}
