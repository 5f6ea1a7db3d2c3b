import { K } from './tuning.js';
import type { Schedule } from '../schedule.js';
import { acceptedRise, below, logUniform, pick } from './chance.js';
import type { Draft } from './draft.js';
import type { EstimatedSample } from './estimated-sample.js';
import type { Guide } from './guide.js';
import { closeDay, moveRoute, redivideDay, repeatDay, serveAll, swapDays } from './moves/day-moves.js';
import type { Move } from './moves/move.js';
import {
  joinVisits,
  moveStops,
  reshuffleRoute,
  reverseRoute,
  rotateRoute,
  splitOrMerge,
} from './moves/order-moves.js';
import {
  addCluster,
  addVisit,
  dropStops,
  dropVisit,
  shiftStops,
  shiftVisit,
  swapVisits,
} from './moves/visit-moves.js';

const DAY_MOVES = [swapDays, swapDays, repeatDay, serveAll, closeDay, moveRoute, redivideDay];
const ALL = {
  addVisit,
  dropVisit,
  shiftVisit,
  swapVisits,
  addCluster,
  dropStops,
  shiftStops,
  moveStops,
  joinVisits,
  splitOrMerge,
  reverseRoute,
  rotateRoute,
  reshuffleRoute,
  moveRoute,
  redivideDay,
  swapDays,
};
export const STATS: Record<string, number[]> = {};

/** Guides the search by the greedy estimate of the second stage, which sees shortages and the order of stops. */
export class EstimateGuide implements Guide {
  /** The first-stage cost of the draft as last kept. */
  private firstStage = 0;
  private readonly moves: Move[] = [];
  /** By move, how much it has lately saved in the second stage when it saved anything. */
  private readonly typicalSaving = new Map<Move, number>();

  constructor(
    private readonly draft: Draft,
    private readonly sample: EstimatedSample,
  ) {
    for (const [name, move] of Object.entries(ALL)) {
      for (let i = 0; i < (K.w as Record<string, number>)[name]; i++) this.moves.push(move);
      (move as any).id = name;
    }
  }

  /** Settles which days have routes, then anneals. */
  outline(from: Schedule, work: number): Schedule {
    const { budget, random, space, tours } = this.draft;
    const until = budget.work + work / 3;
    this.load(from);
    for (
      let failures = 0;
      failures < K.coarse * space.days && budget.work < until && !budget.isSpent;
      failures++
    ) {
      if (this.attempt(pick(random, [...DAY_MOVES, reverseRoute]), -1e-9, K.coarsePrec * space.legCost))
        failures = 0;
    }
    this.anneal((2 * work) / 3, K.bHeat);
    return tours.schedule();
  }

  explore(from: Schedule, mostWork: number): Schedule | undefined {
    const { draft } = this;
    const { random, budget, space } = draft;
    const startedAt = budget.work;
    this.load(from);
    const routing = this.firstStage;
    if (random() < K.pKick) this.kick();
    const work = Math.min(mostWork, K.bShare * (budget.work + budget.workLeft));
    const riseFrom = (limit: number): number => {
      const firstStageRise = this.firstStage - routing;
      return (
        firstStageRise - this.sample.riseTo(from, Infinity, (K.coarsePrec * space.legCost) / 3 + 0 * limit)
      );
    };
    let rise = 0;
    if (K.probe) {
      this.anneal(work * K.probe, K.probeHeat, K.probe);
      rise = riseFrom(0);
      if (K.log)
        console.log(
          '  probe',
          rise.toFixed(1),
          draft.tours
            .view()
            .map((d) =>
              d
                .filter((r) => r.length)
                .map((r) => r.length)
                .join('+'),
            )
            .join('|'),
        );
      if (rise > K.probeMargin * routing) return undefined;
    }
    this.anneal(work, K.bHeat * logUniform(random, K.bLow, 1));
    rise = riseFrom(0);
    if (K.log)
      console.log(
        '  ex',
        ((budget.work - startedAt) / 1e6).toFixed(0),
        rise.toFixed(1),
        draft.tours
          .view()
          .map((d) =>
            d
              .filter((r) => r.length)
              .map((r) => r.length)
              .join('+'),
          )
          .join('|'),
      );
    return rise < K.bMargin * routing ? draft.tours.schedule() : undefined;
  }

  load(schedule: Schedule): void {
    const { draft } = this;
    draft.load(schedule);
    draft.keep();
    this.sample.setCurrent(schedule);
    this.firstStage = draft.firstStageCost();
  }

  propose(limit: number): number {
    return this.riseBy(pick(this.draft.random, this.moves), limit, K.propPrec * this.draft.space.legCost);
  }

  keep(): void {
    const { draft } = this;
    draft.keep();
    this.sample.promote(draft.tours.schedule());
    this.firstStage = draft.firstStageCost();
  }

  /** Applies the best of a few changes to whole days, however much it costs. */
  private kick(): void {
    const { draft } = this;
    const { random, space, tours } = draft;
    const fewestMoved = random() < K.bold ? space.depotCount / 4 : 1;
    let best: { schedule: Schedule; rise: number } | undefined;
    for (let tries = 0, wanted = 1 + below(random, K.tour); wanted > 0 && tries < 50; tries++) {
      const moved = draft.edit(pick(random, DAY_MOVES)(draft));
      if (moved && moved.length >= fewestMoved) {
        const firstStageRise = draft.firstStageCost() - this.firstStage;
        const limit = best?.rise ?? Infinity;
        const rise = firstStageRise + this.sample.riseTo(tours.view(), limit - firstStageRise, space.legCost);
        if (rise < limit) best = { schedule: tours.schedule(), rise };
        wanted--;
      }
      draft.undo();
    }
    if (best) this.load(best.schedule);
  }

  private anneal(mostWork: number, heat: number, share = 1): void {
    const { budget, random, space } = this.draft;
    const startedAt = budget.work;
    const steps = share * K.bLen * space.depotCount * space.days;
    for (let step = 0, done = 0; done < 1 && !budget.isSpent; step++) {
      const temperature = space.legCost * heat * (K.bCold / heat) ** done;
      const move = pick(random, this.moves);
      const w = budget.work;
      const ok = this.attempt(move, acceptedRise(random, temperature), K.prec * temperature);
      const s = (STATS[(move as any).id] ??= [0, 0, 0]);
      s[0]++;
      s[1] += (budget.work - w) / 1e6;
      s[2] += +ok;
      done = Math.max(step / steps, (budget.work - startedAt) / mostWork);
    }
  }

  /** Keeps the move if it raises the cost by less than `limit`. */
  private attempt(move: Move, limit: number, precision: number): boolean {
    const isKept = this.riseBy(move, limit, precision) < limit;
    if (isKept) this.keep();
    else this.draft.undo();
    return isKept;
  }

  private riseBy(move: Move, limit: number, precision: number): number {
    const { draft } = this;
    if (!draft.edit(move(draft))) return Infinity;
    const firstStageRise = draft.firstStageCost() - this.firstStage;
    const typicalSaving = this.typicalSaving.get(move) ?? Infinity;
    if (firstStageRise - limit > K.hope * acceptedRise(draft.random, typicalSaving)) return Infinity;
    const saving = -this.sample.riseTo(draft.tours.view(), limit - firstStageRise, precision);
    if (saving >= 0)
      this.typicalSaving.set(
        move,
        typicalSaving === Infinity ? saving + draft.space.legCost : 0.95 * typicalSaving + 0.05 * saving,
      );
    return firstStageRise - saving;
  }
}
