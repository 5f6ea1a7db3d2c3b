import { describe, expect, it } from 'vitest';
import { generateNetwork } from '../../src/network/generate.js';
import { outlookOf } from '../../src/network/outlook.js';
import { parseNetwork } from '../../src/network/parse.js';
import { loadHighs } from '../../src/planning/lp/highs.js';
import { drawn, partOf, scenariosOf } from '../../src/planning/saa/sample.js';
import { solveSettingsSchema } from '../../src/planning/saa/settings.js';
import { solveJob } from '../../src/planning/saa/solve-job.js';
import { runTask } from '../../src/planning/saa/tasks.js';
import { Timetable } from '../../src/planning/saa/timetable.js';
import { tinyNetwork, tinySpec } from '../support/tiny-network.js';
import { exactCost, isValid } from './small-problems.js';

const highs = await loadHighs();
const outlook = outlookOf(parseNetwork(generateNetwork('n8m3k2T3-spd', 1)), 'sirpts');
const SMALL = { replications: 3, sample: 4, evaluation: 24, effort: 0.2 };

/** Solves on this thread, under a clock that moves a millisecond whenever it is read. */
async function solveHere(
  outlook,
  options,
  { given, starts = [], interruptAfter = Infinity, givesUp = () => false } = {},
) {
  const tasks = [];
  let time = 0;
  const clock = { now: () => (time += 0.001), interrupted: () => tasks.length >= interruptAfter };
  const run = async (task, budget) => {
    const result = givesUp(task) ? undefined : await runTask(outlook, task, budget, clock);
    tasks.push(task);
    return result;
  };
  const settings = solveSettingsSchema.parse(options);
  const timetable = new Timetable({ threads: 1, run }, clock, settings.timeLimit);
  return { ...(await solveJob({ outlook, settings, timetable, starts }, given)), tasks, time };
}

describe('sampling', () => {
  it('draws any part of a sample on its own', () => {
    const sample = drawn(1, 'any', 5);
    expect(scenariosOf(outlook, partOf(sample, 3, 9))).toEqual(scenariosOf(outlook, sample).slice(3));
  });

  it('prices the winner on scenarios that had no part in choosing it', async () => {
    const { schedule, cost, statistics, tasks } = await solveHere(outlook, { ...SMALL, vss: true });
    const fresh = tasks.filter(({ sample }) => sample.stream === 'evaluation');
    expect(tasks.slice(-fresh.length)).toEqual(fresh);
    const scenarios = scenariosOf(outlook, drawn(1, 'evaluation', 24));
    expect(cost.total).toBeCloseTo(exactCost(highs, outlook, schedule, scenarios), 6);
    expect(statistics).toMatchObject({ method: 'heuristic', optimal: false, replications: 3, sampleSize: 4 });
    expect(statistics.upperBound.count).toBe(24);
    expect(statistics.lowerBound.mean).toBeLessThan(statistics.optimumEstimate.mean);
    expect(statistics.gap).toBeCloseTo(1 - statistics.lowerBound.mean / cost.total, 9);
    const meanPlanCost = exactCost(highs, outlook, fresh[0].schedules[1], scenarios);
    expect(statistics.valueOfStochasticSolution.mean).toBeCloseTo(meanPlanCost - cost.total, 6);
  });

  it('proves the samples of a small network, whose optima are then the lower bound', async () => {
    const { statistics } = await solveHere(outlookOf(tinyNetwork(), 'sirpts'), SMALL);
    expect(statistics).toMatchObject({ method: 'exact', optimal: true });
    expect(statistics.lowerBound).toEqual(statistics.optimumEstimate);
  });

  it('uses its time limit, and no more', async () => {
    const { time, schedule } = await solveHere(outlook, { timeLimit: 1, sample: 2, evaluation: 24 });
    expect(time).toBeGreaterThan(0.85);
    expect(time).toBeLessThan(1.05);
    expect(isValid(outlook, schedule)).toBe(true);
  });

  it.each([0, 2, 7])('has a priced plan when interrupted after %i tasks', async (interruptAfter) => {
    const { schedule, statistics, tasks } = await solveHere(outlook, SMALL, { interruptAfter });
    expect(isValid(outlook, schedule)).toBe(true);
    expect(statistics).toMatchObject({ interrupted: true, upperBound: { count: 24 } });
    expect(tasks.slice(interruptAfter + 1).every(({ kind }) => kind.startsWith('score'))).toBe(true);
  });
});

describe('given scenarios', () => {
  const given = scenariosOf(outlook, drawn(1, 'given', 3));

  it('are priced exactly, with a bound that is not called the optimum', async () => {
    const { schedule, cost, statistics } = await solveHere(outlook, { effort: 0.2 }, { given });
    expect(cost.total).toBeCloseTo(exactCost(highs, outlook, schedule, given), 6);
    expect(statistics).toMatchObject({ method: 'heuristic', optimal: false, sampled: false });
    expect(statistics.lowerBound.mean).toBeLessThan(cost.total);
  });

  it('never give a worse plan than the start', async () => {
    const good = await solveHere(outlook, { effort: 0.2 }, { given });
    const hasty = await solveHere(outlook, { effort: 0.001 }, { given, starts: [good.schedule] });
    expect(hasty.cost.total).toBeLessThan(good.cost.total + 1e-6);
  });

  it('still give a plan, with no claim to be optimal, when HiGHS is given up', async () => {
    const givesUp = ({ kind }) => kind === 'prove';
    const { schedule, cost, statistics } = await solveHere(
      outlook,
      { method: 'exact', effort: 0.05 },
      { given, givesUp },
    );
    expect(statistics).toMatchObject({ method: 'exact', optimal: false });
    expect(cost.total).toBeCloseTo(exactCost(highs, outlook, schedule, given), 6);
  });

  it('are solved without HiGHS when a cost is too large for its tolerances', async () => {
    const items = tinySpec().items.map((item) => (item.demand ? { ...item, lostSaleCost: 1e12 } : item));
    const dear = outlookOf(tinyNetwork({ items }), 'sirpts');
    const { cost, statistics } = await solveHere(
      dear,
      { effort: 0.05 },
      { given: scenariosOf(dear, drawn(1, 'given', 2)) },
    );
    expect(statistics.method).toBe('heuristic');
    expect(cost.lostSales).toBe(0);
  });

  it('are not needed where demand is certain', async () => {
    const certain = { kind: 'constant', quantity: 1 };
    const items = tinySpec().items.map((item) => (item.demand ? { ...item, demand: certain } : item));
    const { statistics } = await solveHere(outlookOf(tinyNetwork({ items }), 'sirp'), { effort: 0.05 });
    expect(statistics).toMatchObject({ optimal: true, replications: 1, sampleSize: 1, gap: 0 });
  });
});
