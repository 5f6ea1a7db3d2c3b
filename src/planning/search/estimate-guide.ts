import type { RecourseEstimate } from '../recourse/estimate/recourse-estimate.js';
import { K } from '../recourse/simplex.js';
import type { Schedule } from '../schedule.js';
import { acceptedRise, logUniform, pick } from './chance.js';
import type { Draft } from './draft.js';
import type { Guide } from './guide.js';
import { closeDay, moveRoute, redivideDay, repeatDay, serveAll, swapDays } from './moves/day-moves.js';
import type { Move } from './moves/move.js';
import { joinVisits, moveStops, reshuffleRoute, reverseRoute, rotateRoute, splitOrMerge } from './moves/order-moves.js';
import { addCluster, addVisit, dropStops, dropVisit, shiftStops, shiftVisit, swapVisits } from './moves/visit-moves.js';
import { fewestScenarios, PairedRace } from './paired-race.js';

const DAY_MOVES = [swapDays, swapDays, repeatDay, serveAll, closeDay, moveRoute, redivideDay];
const ALL = { addVisit, dropVisit, shiftVisit, swapVisits, addCluster, dropStops, shiftStops, moveStops, joinVisits, splitOrMerge, reverseRoute, rotateRoute, reshuffleRoute, moveRoute, redivideDay, swapDays };
export const STATS: Record<string, number[]> = {};

/** Guides the search by the greedy estimate of the second stage, which sees shortages and the order of stops. */
export class EstimateGuide implements Guide {
  /** By scenario, under the draft as last kept and as last changed. */
  private costs: Float64Array;
  private trialCosts: Float64Array;
  private firstStage = 0;
  private trialFirstStage = 0;
  private nextScenario = 0;
  private readonly fewest: number;
  private readonly moves: Move[] = [];
  /** By move, how much it has lately saved in the second stage when it saved anything. */
  private readonly typicalSaving = new Map<Move, number>();
  private scenarioWork = 0;

  constructor(
    private readonly draft: Draft,
    private readonly estimate: RecourseEstimate,
  ) {
    this.costs = this.trialCosts = new Float64Array(0);
    this.fewest = fewestScenarios(draft.space.outlook.network.partCount);
    for (const [name, move] of Object.entries(ALL)) { for (let i = 0; i < (K.w as Record<string, number>)[name]; i++) this.moves.push(move); (move as any).id = name; }
  }

  get sampleSize(): number {
    return this.costs.length;
  }

  /** The draft must be loaded afresh afterwards. */
  setSampleSize(size: number): void {
    this.costs = new Float64Array(size);
    this.trialCosts = new Float64Array(size);
  }

  /** Settles which days have routes, then anneals. */
  outline(from: Schedule, work: number): Schedule {
    const { budget, random, space } = this.draft;
    const until = budget.work + work / 3;
    this.load(from);
    for (let failures = 0; failures < K.coarse * space.days && budget.work < until && !budget.isSpent; failures++) {
      if (this.attempt(pick(random, [...DAY_MOVES, reverseRoute]), -1e-9) < -1e-9) failures = 0;
    }
    return this.anneal(Math.min(this.excursionWork(), (2 * work) / 3), K.bHeat).schedule;
  }

  explore(from: Schedule, mostWork: number): Schedule | undefined {
    const { draft } = this;
    const { random, budget } = draft;
    this.load(from);
    const before = this.cost();
    if (random() < K.pKick) this.kick();
    const work = Math.min(this.excursionWork(), mostWork, K.bShare * budget.workLeft);
    const { schedule, cost } = this.anneal(work, K.bHeat * logUniform(random, K.bLow, 1));
    if (K.log) console.log('  ex', (work/1e6).toFixed(0), (cost - before).toFixed(1), schedule.map((d) => d.filter((r) => r.length).map((r) => r.length).join('+')).join('|'));
    return cost < before + K.bMargin * this.firstStage ? schedule : undefined;
  }

  load(schedule: Schedule): void {
    const { draft, estimate, costs } = this;
    draft.load(schedule);
    draft.keep();
    const startedAt = draft.budget.work;
    estimate.setSchedule(schedule);
    for (let scenario = 0; scenario < costs.length; scenario++) costs[scenario] = estimate.costIn(scenario);
    this.scenarioWork = (draft.budget.work - startedAt) / costs.length;
    this.firstStage = draft.firstStageCost();
  }

  propose(limit: number): number {
    return this.riseBy(pick(this.draft.random, this.moves), limit);
  }

  keep(): void {
    this.draft.keep();
    [this.costs, this.trialCosts] = [this.trialCosts, this.costs];
    this.firstStage = this.trialFirstStage;
  }

  private cost(): number {
    return this.firstStage + this.costs.reduce((sum, cost) => sum + cost, 0) / this.costs.length;
  }

  private excursionWork(): number {
    const { depotCount, days } = this.draft.space;
    return K.bLen * depotCount * days * (this.scenarioWork * Math.sqrt(this.sampleSize * Math.min(this.sampleSize, this.fewest)) + 1000);
  }

  /** Applies the best of a few changes to whole days, however much it costs. */
  private kick(): void {
    const { draft } = this;
    let best: { schedule: Schedule; rise: number } | undefined;
    for (let tries = 0, found = 0; found < K.tour && tries < 10 * K.tour; tries++) {
      const rise = this.riseBy(pick(draft.random, DAY_MOVES), best?.rise ?? Infinity);
      if (rise < Infinity && Math.abs(rise) > 1e-9) {
        found++;
        if (rise < (best?.rise ?? Infinity)) best = { schedule: draft.tours.schedule(), rise };
      }
      draft.undo();
    }
    if (best) this.load(best.schedule);
  }

  private anneal(work: number, heat: number): { schedule: Schedule; cost: number } {
    const { tours, budget, random, space } = this.draft;
    const startedAt = budget.work;
    let cost = this.cost();
    let best = { schedule: tours.schedule(), cost };
    let hasMelted = false;
    for (let done = 0; done < 1 && !budget.isSpent; done = (budget.work - startedAt) / work) {
      if (done > 0.3 && !hasMelted) [hasMelted, best] = [true, { schedule: tours.schedule(), cost }];
      const limit = acceptedRise(random, space.legCost * heat * (K.bCold / heat) ** done);
      const move = pick(random, this.moves);
      const w = budget.work;
      const rise = this.attempt(move, limit);
      const s = (STATS[(move as any).id] ??= [0, 0, 0, 0]); s[0]++; s[1] += (budget.work - w) / 1e6; if (rise < Math.min(limit, -1e-9)) { s[2]++; s[3] -= rise / space.legCost; }
      if (rise >= limit) continue;
      cost += rise;
      if (cost < best.cost - 1e-9) best = { schedule: tours.schedule(), cost };
    }
    return best;
  }

  /** Keeps the move if it raises the cost by less than `limit`. Returns the rise. */
  private attempt(move: Move, limit: number): number {
    const rise = this.riseBy(move, limit);
    if (rise < limit) this.keep();
    else this.draft.undo();
    return rise;
  }

  private riseBy(move: Move, limit: number): number {
    const { draft, estimate, costs, trialCosts } = this;
    if (!draft.edit(move(draft))) return Infinity;
    this.trialFirstStage = draft.firstStageCost();
    const firstStageRise = this.trialFirstStage - this.firstStage;
    const typicalSaving = this.typicalSaving.get(move) ?? Infinity;
    if (firstStageRise - limit > K.hope * typicalSaving * -Math.log(1 - draft.random())) return Infinity;

    estimate.setSchedule(draft.tours.view());
    const race = new PairedRace(costs.length, this.fewest);
    for (let done = 0; done < costs.length && !race.isLost(limit - firstStageRise); done++) {
      const scenario = (this.nextScenario = (this.nextScenario + 1) % costs.length);
      trialCosts[scenario] = estimate.costIn(scenario);
      race.add(trialCosts[scenario] - costs[scenario]);
    }
    const saving = -race.meanRise;
    if (saving >= 0) this.typicalSaving.set(move, typicalSaving === Infinity ? saving + draft.space.legCost : 0.95 * typicalSaving + 0.05 * saving);
    return firstStageRise - saving;
  }
}
