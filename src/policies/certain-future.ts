import type { Outlook } from '../network/outlook.js';
import { meanScenario, type Scenario } from '../planning/scenarios.js';

/** Cells times days of the largest linear program that is solved for a day's loads. HiGHS takes about a second for it. */
const LARGEST_PROGRAM = 15_000;

/**
 * If all demand is known up to the end of operations, there is nothing to hedge and no end to value: the rest of the
 * run is the two-stage problem with one scenario. This returns that problem, or else nothing.
 */
export function certainFuture(outlook: Outlook): { outlook: Outlook; scenario: Scenario } | undefined {
  const { network, firstDay, days, stock } = outlook;
  const isCertain =
    firstDay + days.length > network.lastDay &&
    stock.length * days.length <= LARGEST_PROGRAM &&
    days.every(({ demand }) => demand.every(({ kind }) => kind === 'constant'));
  if (!isCertain) return undefined;
  const whole = { ...outlook, horizon: days.length };
  return { outlook: whole, scenario: meanScenario(whole) };
}
