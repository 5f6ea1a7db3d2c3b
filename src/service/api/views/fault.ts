import type { Fault as CoreFault, InputError } from '../../../input-error.js';
import { type Fault, InputFailure } from '../types/failure.js';

const MAX_FAULTS = 1000;

/** A place in a table, as `placeOf` writes it. */
const PLACE =
  /^(?<file>.+?)(?:, sheet (?<sheet>.+?))?, row (?<row>\d+)(?:, column (?<column>[A-Z]+)(?: \(.*\))?)?$/s;

export function faultViews(faults: readonly CoreFault[]): Fault[] {
  return faults.slice(0, MAX_FAULTS).map(({ where, message }) => {
    const place = PLACE.exec(where)?.groups;
    return { where, message, ...(place && { ...place, row: Number(place.row) }) };
  });
}

export function failureView({ summary, faults }: InputError): InputFailure {
  return Object.assign(new InputFailure(), {
    message: summary,
    faults: faultViews(faults),
    faultCount: faults.length,
  });
}
