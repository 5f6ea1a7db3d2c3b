import { countOf, formatNumber, formatPercent } from '../../format.js';
import { dateOfDay } from '../../network/calendar.js';
import { cellOf, WAREHOUSE } from '../../network/network.js';
import { DAYS_A_YEAR } from '../../network/price-defaults.js';
import { recall } from '../memory.js';
import type { CycleFigures, LevelExplanation, LevelReason } from './explain-level.js';
import type { StockLevels } from './stock-levels.js';

/** The explanation in a planner's words: the level, its reasons, then the figures behind it. */
export function levelInWords(levels: StockLevels, explanation: LevelExplanation): string[] {
  const words = new Words(levels, explanation);
  const { cycle, reasons } = explanation;
  return [
    words.level(),
    ...reasons.map(({ reason, levelWithout }) => words.reason(reason, levelWithout)),
    words.stock(),
    ...(cycle ? [words.sales(cycle), words.margins(cycle)] : []),
    recall(levels.plan)
      ? ''
      : "This plan's loads go by a simple rule. These are the levels that saa would set on its routes.",
  ].filter((sentence) => sentence !== '');
}

class Words {
  private readonly cell: number;

  constructor(
    private readonly levels: StockLevels,
    private readonly of: LevelExplanation,
  ) {
    this.cell = cellOf(levels.outlook.network, of.depot, of.part);
  }

  level(): string {
    const { depot, part, level } = this.of;
    const { id, name = id } = this.levels.outlook.network.sites[depot];
    return level > 0
      ? `${name} stocks ${this.part(part)} up to ${countOf(level, 'unit')}.`
      : `${name} does not stock ${this.part(part)}.`;
  }

  reason(reason: LevelReason, levelWithout?: number): string {
    const { network } = this.levels.outlook;
    const { part, depot, level, cycle } = this.of;
    const otherwise = `the level would be ${formatNumber(levelWithout ?? level)}`;
    switch (reason) {
      case 'no-visit':
        return 'No vehicle comes before operations end.';
      case 'never-stock':
        return `You have marked it "never stock", so it is brought only for customers who have asked for it. Otherwise ${otherwise}.`;
      case 'own-maximum':
        return `That is your own maximum. Without it ${otherwise}.`;
      case 'own-minimum':
        return `That is your own minimum. Without it ${otherwise}.`;
      case 'replaced':
        return `It is replaced by ${this.part(network.replacedBy[part])}, whose customers get what is left of it first.`;
      case 'no-demand':
        return 'No demand for it is expected here.';
      case 'warehouse-short':
        if (levelWithout === undefined)
          return 'The warehouse has too little of it to fill the shelf to that level.';
        return `The warehouse is short of it, so units go where they sell soonest. With plenty there ${otherwise}.`;
      case 'depot-full':
        return `The depot is full, and other parts earn more from the room. With more room ${otherwise}.`;
      case 'customers-wait':
        return `Customers wait up to ${countOf(network.waitDays[part], 'day')}, so a vehicle can bring it once they have asked. If they did not, ${otherwise}.`;
      case 'covered-by-substitute':
        return `${this.part(cycle!.substitute!)} covers for it when it runs out. With no substitutes ${otherwise}.`;
      case 'stands-in': {
        const { substitute } = this.levels.shelvesOf(depot)!;
        const covered = [...substitute.keys()].filter((wanted) => substitute[wanted] === part);
        return `It also stands in for ${listOf(covered.map((wanted) => this.part(wanted)))}. For its own customers alone ${otherwise}.`;
      }
      case 'cheaper-here':
        return 'No demand for it is expected here, but holding it costs less here than in the warehouse.';
      case 'too-slow':
        return 'A unit on this shelf would cost more to bring and to hold than the sales that it would save.';
      case 'worth-stocking':
        return `${level === 1 ? 'That unit' : 'Each of them'} saves more in lost sales than it costs to bring and to hold. One more would not.`;
    }
  }

  stock(): string {
    const { stock, days, firstDay, network } = this.levels.outlook;
    const { part, waiting, level } = this.of;
    const central = stock[cellOf(network, WAREHOUSE, part)];
    const next = days.find(({ supply }) => supply[part] > 0);
    const supply = next
      ? `, with ${formatNumber(next.supply[part])} more due on ${this.day(next.day)}`
      : `, with none due in the next ${countOf(days.length, 'day')}`;
    return [
      `It opened ${this.day(firstDay)} with ${countOf(this.of.stock, 'unit')}, and the warehouse with ${formatNumber(central)}`,
      level > 0 || this.of.dailyDemand > 0 ? `${supply}.` : '.',
      waiting > 0 ? ` Customers are waiting for ${countOf(waiting, 'unit')}.` : '',
    ].join('');
  }

  sales({ visitDay, isPlanned, days, demand, sales, substituted }: CycleFigures): string {
    const { dailyDemand } = this.of;
    if (dailyDemand === 0) return '';
    const pace =
      dailyDemand >= 0.5
        ? `${figure(dailyDemand)} units a day`
        : `one unit in ${countOf(Math.round(1 / dailyDemand), 'day')}`;
    const visit = isPlanned
      ? `The next visit is on ${this.day(visitDay)}, and has to last ${countOf(days, 'day')}`
      : `No visit is planned before ${this.day(visitDay)}. One then has to last ${countOf(days, 'day')}`;
    const bySubstitute =
      substituted > 0.0005 * demand ? `, ${formatPercent(substituted / demand)} by a substitute` : '';
    const served =
      demand > 0
        ? ` Of the ${figure(demand)} units expected in that time, this level serves ${formatPercent(sales / demand)}${bySubstitute}.`
        : '';
    return `Customers ask for about ${pace}. ${visit}.${served}`;
  }

  margins({ days, costOfOneMore, costOfOneFewer }: CycleFigures): string {
    const { network } = this.levels.outlook;
    const effect = (cost: number): string => `${cost < 0 ? 'save' : 'cost'} ${this.money(Math.abs(cost))}`;
    const fewer = costOfOneFewer === undefined ? '' : `, and one fewer would ${effect(costOfOneFewer)}`;
    const margins = `Over ${countOf(days, 'day')}, one unit more would ${effect(costOfOneMore)}${fewer}.`;
    const target = network.serviceTargets[network.targetOf[this.cell]];
    const source = target ? `, the price of the ${formatPercent(target.fillRate)} target` : '';
    const holding = this.money(DAYS_A_YEAR * network.holdingCost[this.cell]);
    return `${margins} A lost sale counts as ${this.money(this.of.shortagePrice)}${source}, and holding a unit as ${holding} a year.`;
  }

  private part(part: number): string {
    const { id, name } = this.levels.outlook.network.parts[part];
    return name ? `${id} (${name})` : id;
  }

  private day(day: number): string {
    return dateOfDay(this.levels.outlook.network.calendar, day) ?? `day ${day}`;
  }

  private money(amount: number): string {
    const { currency } = this.levels.outlook.network.spec;
    const digits =
      amount > 0 && amount < 0.005 ? 'less than 0.01' : formatNumber(amount, amount < 100 ? 2 : 0);
    return currency ? `${digits} ${currency}` : digits;
  }
}

/** Two digits, or all that stand before the point. */
function figure(value: number): string {
  return formatNumber(value, Math.min(6, Math.max(0, 1 - Math.floor(Math.log10(value)))));
}

function listOf(names: readonly string[]): string {
  return new Intl.ListFormat('en-GB').format(names);
}
