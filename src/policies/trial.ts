import type { Scenario } from '../planning/scenarios.js';
import type { Schedule } from '../planning/schedule.js';
import { pairedDifference } from '../planning/statistics.js';
import { type Candidate, candidateOf } from './candidate.js';
import { Rollout } from './rollout.js';
import type { RouteModel } from './routes/route-model.js';
import type { Valuation } from './value/valuation.js';

/** Compares schedules by living through common scenarios, with the stock at the end valued alike for all. */
export class Trial {
  private readonly entered = new Set<string>();
  private readonly worthOf: (stock: Float64Array) => number;
  private leader: { readonly candidate: Candidate; readonly totals: readonly number[] } | undefined;

  constructor(
    private readonly valuation: Valuation,
    private readonly model: RouteModel,
    private readonly scenarios: readonly Scenario[],
  ) {
    this.worthOf = valuation.appraiser(model.dayCount);
  }

  get size(): number {
    return this.entered.size;
  }

  /** Of at least one schedule entered. */
  get winner(): Candidate {
    return this.leader!.candidate;
  }

  /**
   * Settles the valuation on `schedule` with so many `adjustments`, and tries it. It takes the lead unless it
   * is dearer than the leader by more than `headStart` standard errors.
   */
  enter(schedule: Schedule, adjustments: number, headStart = 0): void {
    const { valuation, entered, leader } = this;
    const key = JSON.stringify(schedule);
    if (entered.has(key)) return;
    entered.add(key);
    valuation.settle(schedule, adjustments);
    const candidate = candidateOf(valuation);
    const rollout = new Rollout(valuation.outlook, candidate.rules);
    const charges = this.model.chargesFor(schedule);
    const totals = this.scenarios.map(
      (scenario) => rollout.costsOn(scenario).total + charges - this.worthOf(rollout.stock),
    );
    const excess = leader && pairedDifference(totals, leader.totals);
    if (!excess || excess.mean < headStart * excess.standardError) this.leader = { candidate, totals };
  }
}
