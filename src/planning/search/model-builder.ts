import type { Outlook } from '../../network/outlook.js';
import type { ClosingValue } from '../recourse/closing-value.js';
import { rulesByWantedPart } from '../recourse/families.js';
import type { Scenario } from '../scenarios.js';
import { IntervalCosts } from './interval-costs.js';
import type { IntervalTable } from './interval-table.js';
import type { Judge } from './judge.js';
import { Market } from './market.js';
import type { Budget } from './stopping-rule.js';

/** A table takes scenarios until each depot has this many histories of a part, if the budget allows. */
const PART_HISTORIES = 800;
/** The most of the remaining budget that one table may take. */
const LARGEST_SHARE = 0.02;

/** Builds interval tables from the scenarios' demand and the prices of the judge's current schedule. */
export class ModelBuilder {
  private readonly market: Market;
  private readonly costs: IntervalCosts;
  private readonly loadDeviation: number;
  /** The work that the last table took. */
  work = 0;

  constructor(
    private readonly outlook: Outlook,
    private readonly scenarios: readonly Scenario[],
    private readonly budget: Budget,
    closingValue?: ClosingValue,
  ) {
    this.market = new Market(outlook);
    this.costs = new IntervalCosts(outlook, rulesByWantedPart(outlook), this.market, closingValue);
    this.loadDeviation = Math.sqrt(outlook.network.fleet.capacity * this.dispersion());
  }

  /**
   * A table is far cheaper than the judge's prices, so it takes more scenarios than have prices. Those borrow
   * another's, as a depot's own demand moves the prices little.
   */
  build(judge?: Judge): IntervalTable {
    const { outlook, scenarios, market, budget } = this;
    const { horizon, stock } = outlook;
    const wanted = Math.min(scenarios.length, this.usefulScenarios());
    const startedAt = budget.work;
    if (judge) market.setRoutes(judge.current.schedule);
    let added = 0;
    do {
      if (judge || added === 0) market.setPrices(judge?.pricesOf(added % judge.sampleSize));
      this.costs.add(scenarios[added++]);
      budget.add(stock.length * horizon * (40 + 8 * horizon));
    } while (added < wanted && budget.work - startedAt < LARGEST_SHARE * budget.workLeft);
    this.work = budget.work - startedAt;
    const table = this.costs.finish();
    table.loadDeviation = this.loadDeviation;
    return table;
  }

  private usefulScenarios(): number {
    return Math.ceil(PART_HISTORIES / this.outlook.network.partCount);
  }

  /** The variance of the room that a depot's demand takes on a day, for each unit of its mean. */
  private dispersion(): number {
    const { partCount, siteCount, size } = this.outlook.network;
    const sample = this.scenarios.slice(0, Math.max(2, Math.min(50, this.usefulScenarios())));
    if (sample.length < 2) return 0;
    let [variance, mean] = [0, 0];
    for (let day = 0; day < this.outlook.horizon; day++) {
      for (let depot = 1; depot < siteCount; depot++) {
        let [sum, squares] = [0, 0];
        for (const scenario of sample) {
          let room = 0;
          for (let part = 0; part < partCount; part++)
            room += size[part] * scenario[day][depot * partCount + part];
          sum += room;
          squares += room ** 2;
        }
        mean += sum / sample.length;
        variance += Math.max(0, squares - sum ** 2 / sample.length) / (sample.length - 1);
      }
    }
    return mean > 0 ? variance / mean : 0;
  }
}
