/**
 * How much of a search's budget is spent, given the `work` done so far: 0 at the start, 1 or more to stop.
 * The search asks often and paces itself by the answer, so a clock or an interrupt can stand behind it.
 */
export type StoppingRule = (work: number) => number;

/** About a second of one core. Work is counted, so it is the same on every machine. */
export const WORK_PER_SECOND = 50_000_000;

export const afterWork =
  (budget: number): StoppingRule =>
  (work) =>
    work >= budget ? 1 : work / budget;
