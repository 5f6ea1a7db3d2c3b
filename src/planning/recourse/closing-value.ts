/** What stock is worth when the horizon ends: in each cell, `unitValue` for each of the first `units`. */
export interface ClosingValue {
  /** Whole units, by cell. */
  readonly units: Float64Array;
  /** By cell. */
  readonly unitValue: Float64Array;
}
