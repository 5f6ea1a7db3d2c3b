import fc from 'fast-check';
import { sampleScenarios } from '../../src/planning/scenarios.js';
import { problems } from '../solver/small-problems.js';

/** Each changes one day's conditions, as news or an operator would. */
const DISRUPTIONS = {
  vehiclesDown: (day, random) => ({ vehicles: Math.floor(random() * day.vehicles) }),
  forbidden: (_, __, someDepots) => ({ forbidden: someDepots() }),
  pinned: (_, __, someDepots) => ({ pinned: someDepots() }),
  fixedRoute: (_, __, someDepots) => ({ fixedRoutes: [someDepots().reverse()] }),
  longerRoads: (day, random) => ({ km: day.km.map((km) => km * (1 + 2 * random())) }),
};

/** The solver's small problems, with disrupted days and now and then a depot counted above its capacity. */
export const disruptedProblems = (size, scenarioCount) =>
  fc
    .tuple(problems(size, scenarioCount), fc.subarray(Object.keys(DISRUPTIONS)), fc.boolean())
    .map(([problem, disruptions, isOverfull]) => {
      const { random } = problem;
      const { network } = problem.outlook;
      const someDepots = () => [...network.sites.keys()].filter((site) => site > 0 && random() < 0.3);
      const days = problem.outlook.days.map((day) =>
        disruptions.reduce(
          (changed, name) =>
            random() < 0.5 ? { ...changed, ...DISRUPTIONS[name](changed, random, someDepots) } : changed,
          day,
        ),
      );
      const stock = problem.outlook.stock.slice();
      if (isOverfull) stock[network.partCount] += Math.ceil(2 * network.capacity[1]) + 1;
      const outlook = { ...problem.outlook, days, stock };
      const describe = () => `${problem[fc.toStringMethod]()} ${disruptions} overfull: ${isOverfull}`;
      return {
        ...problem,
        outlook,
        scenarios: sampleScenarios(outlook, scenarioCount, random),
        [fc.toStringMethod]: describe,
      };
    });
