import { z } from 'zod';
import { randomStream } from '../demand/random.js';
import type { Outlook } from '../network/outlook.js';
import { sampleScenarios } from '../planning/scenarios.js';
import { mean } from '../planning/statistics.js';
import type { Plan } from '../twin/plan.js';
import type { PlanningContext, Policy } from '../twin/policy.js';
import { type DayRule, loadsBy } from './loads/day-rule.js';
import { type Levels, rulesUpTo, USUAL_LEVELS } from './milk-runs.js';
import { Rollout } from './rollout.js';
import { type Cycle, CycleBuilder, scheduleOf } from './routes/cycles.js';

const tuningSchema = z.object({
  tunedOn: z.int(),
  cycle: z.array(z.array(z.array(z.int()))).min(1),
  coverDays: z.int().min(0),
  risk: z.number(),
});

type Tuning = Omit<z.infer<typeof tuningSchema>, 'cycle'> & { readonly cycle: Cycle };

const RETUNE_AFTER_DAYS = 28;
/** One less each service level that is tried. */
const RISKS = [0.4, 0.2, 0.1, 0.05, 0.02, 0.005];
/** Cycles whose levels are tuned, of those that do best at the usual risk. */
const FINALISTS = 3;
/** Scenarios times cells at an effort of 1. */
const SAMPLED_CELLS = 4000;

/** A good dispatcher's rule: fixed milk runs and order-up-to levels, both tuned by simulation. */
export const orderUpToPolicy: Policy = {
  name: 'order-up-to',

  plan(outlook, context) {
    const { firstDay, horizon } = outlook;
    const known = tuningOf(context.previous);
    const tuning = known && firstDay - known.tunedOn < RETUNE_AFTER_DAYS ? known : tune(outlook, context);
    return { firstDay, days: scheduleOf(outlook, tuning.cycle, horizon), memory: tuning };
  },

  load: (outlook, plan, orders) =>
    loadsBy(rulesUpTo(outlook)(0, plan.days[0], levelsOf(plan)), outlook, orders),
};

export function levelsOf(plan: Plan): Levels {
  return tuningOf(plan) ?? USUAL_LEVELS;
}

function tuningOf(plan: Plan | undefined): Tuning | undefined {
  return tuningSchema.safeParse(plan?.memory).data;
}

/** Lives through the whole outlook under each setting, on common scenarios. */
function tune(outlook: Outlook, { seed, effort }: PlanningContext): Tuning {
  const { firstDay, days, stock } = outlook;
  const count = Math.ceil(effort * Math.min(60, Math.max(4, SAMPLED_CELLS / stock.length)));
  const scenarios = sampleScenarios(outlook, count, randomStream(seed, 'order-up-to', firstDay), days.length);
  const ruleFor = rulesUpTo(outlook);

  const trials = (cycle: Cycle, risks: readonly number[]): { tuning: Tuning; cost: number }[] => {
    const coverDays = cycle.length;
    const levels = { coverDays, risk: Math.min(...risks) };
    // Days with the same routes share the rule of the first of them.
    const made = new Map<string, DayRule>();
    const fullest = scheduleOf(outlook, cycle, days.length).map((routes, offset) => {
      const key = routes.join(';');
      if (!made.has(key)) made.set(key, ruleFor(offset, routes, levels));
      return made.get(key)!;
    });
    return risks.map((risk) => {
      const rules = fullest.map((rule) => ({
        ...rule,
        wishes: rule.wishes.filter(({ priority }) => priority > risk),
      }));
      const rollout = new Rollout(outlook, rules);
      const cost = mean(scenarios.map((scenario) => rollout.costsOn(scenario).total));
      return { tuning: { tunedOn: firstDay, cycle, coverDays, risk }, cost };
    });
  };
  const cheapestFirst = (a: { cost: number }, b: { cost: number }): number => a.cost - b.cost;

  return new CycleBuilder(outlook)
    .candidates()
    .flatMap((cycle) => trials(cycle, [USUAL_LEVELS.risk]))
    .sort(cheapestFirst)
    .slice(0, FINALISTS)
    .flatMap(({ tuning: { cycle } }) => trials(cycle, RISKS))
    .sort(cheapestFirst)[0].tuning;
}
