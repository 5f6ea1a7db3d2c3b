/** Whole units of one part; lists of these leave out the zeros. */
export interface PartQuantity {
  readonly part: number;
  readonly quantity: number;
}

/** The vehicle drops, then picks up. */
export interface Stop {
  readonly depot: number;
  readonly drop: readonly PartQuantity[];
  readonly pickUp: readonly PartQuantity[];
}

/** A route with its loads. The vehicle leaves the warehouse with all it drops less all it picks up. */
export type LoadedRoute = readonly Stop[];

/** `quantity` customers at `depot` who wanted part `wanted` were given part `substitute`. */
export interface Substitution {
  readonly depot: number;
  readonly substitute: number;
  readonly wanted: number;
  readonly quantity: number;
}

/** Every decision of one day. With the day's events, it determines the closing stock. */
export interface Dispatch {
  readonly routes: readonly LoadedRoute[];
  readonly substitutions: readonly Substitution[];
}
