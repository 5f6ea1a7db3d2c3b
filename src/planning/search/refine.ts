import { acceptedRise } from './chance.js';
import type { Draft } from './draft.js';
import type { Guide } from './guide.js';
import type { Judge } from './judge.js';

/** The first temperature, in legs, if there are this many trials for each possible visit; less if fewer. */
const HEAT = 0.25;
const TRIALS_FOR_FULL_HEAT = 20;
/** In legs. */
const FIRST_DOUBT = 0.1;
/** Screening should take about this share of the work of a full trial. */
const SCREENING_SHARE = 0.15;
/** How the guide's doubt is scaled after a trial, or after that much screening without one. */
const DOUBT_STEP = 1.3;

/**
 * Anneals the judge's schedule at its true cost for `work`. The guide screens the moves, and is given the benefit
 * of a doubt that grows while it finds nothing, so that moves which it misjudges get their trial too.
 */
export function refine(draft: Draft, guide: Guide, judge: Judge, work: number): void {
  const { budget, space, random, tours } = draft;
  const startedAt = budget.work;
  const trialWork = (): number => judge.solveWork * judge.sampleSize;
  // With few trials for each possible visit there is no time to recover from heat.
  const heat =
    space.legCost *
    HEAT *
    Math.min(1, work / trialWork() / (TRIALS_FOR_FULL_HEAT * space.depotCount * space.days));
  let doubt = FIRST_DOUBT * space.legCost;
  let screeningSince = budget.work;
  guide.load(judge.current.schedule);

  for (let done = 0; done < 1 && !budget.isSpent; done = (budget.work - startedAt) / work) {
    const { objective, cost, routing } = judge.current;
    const limit = acceptedRise(random, heat * (1 - done) ** 2);
    const hope = limit + acceptedRise(random, doubt);
    if (guide.propose(hope) < hope && judge.isWorthTrying(tours.view(), objective + limit)) {
      const solves = judge.solves;
      if (judge.tryOut(tours.schedule(), objective + limit)) guide.keep();
      else draft.undo();
      if (judge.solves === solves) continue;
      doubt /= DOUBT_STEP;
      screeningSince = budget.work;
    } else {
      draft.undo();
      if (budget.work - screeningSince < SCREENING_SHARE * trialWork()) continue;
      const scale = routing + Math.abs(cost - routing);
      doubt = Math.min(scale + space.legCost, Math.max(doubt * DOUBT_STEP, 1e-6 * scale));
      screeningSince = budget.work;
    }
  }
}
