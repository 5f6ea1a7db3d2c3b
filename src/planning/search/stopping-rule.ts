/**
 * How much of a search's budget is spent, given the `work` done so far: 0 at the start, 1 or more to stop.
 * The search asks often and paces itself by the answer, so a clock or an interrupt can stand behind it.
 */
export type StoppingRule = (work: number) => number;

/** About a second of one core. Work is counted, so it is the same on every machine. */
export const WORK_PER_SECOND = 170_000_000;

export const afterWork =
  (budget: number): StoppingRule =>
  (work) =>
    work >= budget ? 1 : work / budget;

/** Asking a rule may read a clock, so it is asked again only after this much work. */
const WORK_BETWEEN_QUESTIONS = 20_000;

/** Counts a search's work and keeps the stopping rule's latest answer. */
export class Budget {
  work = 0;
  /** The share spent, as the rule last gave it. */
  spent: number;
  private readonly spentBefore: number;
  private askedAt = 0;

  constructor(private readonly stop: StoppingRule) {
    this.spent = this.spentBefore = stop(0);
  }

  get isSpent(): boolean {
    return this.spent >= 1;
  }

  /** The work that the rest of the budget should buy, at the pace so far. */
  get workLeft(): number {
    if (this.isSpent) return 0;
    return this.spent > this.spentBefore
      ? (this.askedAt * (1 - this.spent)) / (this.spent - this.spentBefore)
      : Infinity;
  }

  add(work: number): void {
    this.work += work;
    if (this.work - this.askedAt < WORK_BETWEEN_QUESTIONS) return;
    this.askedAt = this.work;
    this.spent = Math.max(this.spent, this.stop(this.work));
  }
}
