import { mean, pairedDifference } from '../statistics.js';

const FIRST_LAP = 8;
/** High, since a candidate is tested after every lap and cannot come back. */
const CONFIDENCE = 0.99;
/** A candidate that cannot be cheaper than the leader by this share is not worth more scenarios. */
const INDIFFERENCE = 0.001;

/** Each entrant's costs on common scenarios `from` to `to − 1`, or on fewer if time ran out. */
export type Lap<Entrant> = (entrants: readonly Entrant[], from: number, to: number) => Promise<number[][]>;

/**
 * The entrant with the least mean cost over up to `length` scenarios. Laps double in length, and after each
 * the clearly beaten drop out. With no time for any scenario, the first entrant wins.
 */
export async function race<Entrant>(
  entrants: readonly Entrant[],
  length: number,
  lap: Lap<Entrant>,
): Promise<Entrant> {
  let field = entrants.map((entrant) => ({ entrant, costs: [] as number[] }));
  for (let from = 0; field.length > 1 && from < length;) {
    const to = Math.min(length, Math.max(FIRST_LAP, 2 * from));
    const costs = await lap(
      field.map(({ entrant }) => entrant),
      from,
      to,
    );
    if (costs[0].length === 0) break;
    field = field.map((runner, at) => ({ ...runner, costs: runner.costs.concat(costs[at]) }));
    field.sort((a, b) => mean(a.costs) - mean(b.costs));
    if (costs[0].length < to - from) break;

    const [leader, ...rivals] = field;
    const worthwhile = INDIFFERENCE * mean(leader.costs);
    const canWin = rivals.filter(
      (rival) => pairedDifference(leader.costs, rival.costs, CONFIDENCE).high > worthwhile,
    );
    field = [leader, ...canWin];
    from = to;
  }
  return field[0].entrant;
}
