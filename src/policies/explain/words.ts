import { countOf, formatNumber, formatPercent } from '../../format.js';
import { dateOfDay } from '../../network/calendar.js';
import { cellOf, knowsOrdersAtLoading, type Network, WAREHOUSE } from '../../network/network.js';
import { DAYS_A_YEAR } from '../../network/price-defaults.js';
import { recall } from '../memory.js';
import { ownNetwork } from '../service-target/reprice.js';
import type { CycleFigures, LevelExplanation, LevelReason } from './explain-level.js';
import type { StockLevels } from './stock-levels.js';

const PERIODS = [
  ['day', 1],
  ['month', DAYS_A_YEAR / 12],
  ['year', DAYS_A_YEAR],
] as const;

/** The explanation in a planner's words: the level, its reasons, then the figures behind it. */
export function levelInWords(levels: StockLevels, explanation: LevelExplanation): string[] {
  const words = new Words(levels, explanation);
  const { cycle, reasons, level, dailyDemand } = explanation;
  return [
    words.level(),
    ...reasons.map(({ reason, levelWithout }) => words.reason(reason, levelWithout)),
    words.stock(),
    ...(cycle && dailyDemand > 0 ? [words.sales(cycle)] : []),
    ...(cycle && level + dailyDemand > 0 ? [`${words.margins(cycle)} ${words.rates()}`] : []),
    recall(levels.plan)
      ? ''
      : "This plan's loads go by a simple rule. These are the levels that saa would set on its routes.",
  ].filter((sentence) => sentence !== '');
}

class Words {
  private readonly network: Network;
  private readonly cell: number;
  /** Whether the level is held back by a part that is nowhere to be had. */
  private readonly isUnavailable: boolean;
  /** Whether the depot also has less than it would like. */
  private readonly isOut: boolean;

  constructor(
    private readonly levels: StockLevels,
    private readonly of: LevelExplanation,
  ) {
    this.network = levels.outlook.network;
    this.cell = cellOf(this.network, of.depot, of.part);
    const shortage = this.given('warehouse-short');
    this.isUnavailable = of.cycle?.toBeHad === 0 && shortage !== undefined;
    this.isOut = this.isUnavailable && (shortage?.levelWithout ?? Infinity) > of.stock - of.waiting;
  }

  level(): string {
    const { depot, part, level } = this.of;
    const { id, name = id } = this.network.sites[depot];
    if (this.isOut) {
      const wanted = countOf(this.given('warehouse-short')!.levelWithout ?? level, 'unit');
      return `${name} would stock ${this.part(part)} up to ${wanted}, but cannot get any.`;
    }
    return level > 0
      ? `${name} stocks ${this.part(part)} up to ${countOf(level, 'unit')}.`
      : `${name} does not stock ${this.part(part)}.`;
  }

  reason(reason: LevelReason, levelWithout?: number): string {
    const { network } = this;
    const { part, level, cycle, dailyDemand } = this.of;
    const otherwise = `the level would be ${formatNumber(levelWithout ?? level)}`;
    switch (reason) {
      case 'no-visit':
        return 'No vehicle comes before operations end.';
      case 'never-stock': {
        const toOrder = network.waitDays[part] > 0 || knowsOrdersAtLoading(network);
        return `You have marked it "never stock"${toOrder ? ', so it is brought only for customers who have asked for it' : ''}. Otherwise ${otherwise}.`;
      }
      case 'own-maximum':
        return `That is your own maximum. Without it ${otherwise}.`;
      case 'own-minimum':
        return `That is your own minimum. Without it ${otherwise}.`;
      case 'replaced':
        return `It is replaced by ${this.part(network.replacedBy[part])}, whose customers get what is left of it first.`;
      case 'no-demand':
        return 'No demand for it is expected here.';
      case 'warehouse-short':
        if (this.isOut) return 'The warehouse has none for the next visit, and no other depot can spare any.';
        if (levelWithout === undefined)
          return `The warehouse is short of it, so the shelf can only be filled to ${formatNumber(cycle!.shelf)}.`;
        if (this.levels.valuation.premises.isRented(part))
          return `The network has few for its demand, so units are kept where they sell soonest. With plenty ${otherwise}.`;
        return `The warehouse is short of it, so units go where they sell soonest. With plenty there ${otherwise}.`;
      case 'depot-full':
        return `The depot is full, and other parts earn more from the room. With more room ${otherwise}.`;
      case 'customers-wait':
        return `Customers wait up to ${countOf(network.waitDays[part], 'day')}, so a vehicle can bring it once they have asked. If they did not, ${otherwise}.`;
      case 'covered-by-substitute':
        return network.replacedBy[cycle!.substitute!] === part
          ? `It replaces ${this.part(cycle!.substitute!)}, which is used up first. Without that ${otherwise}.`
          : `${this.part(cycle!.substitute!)} covers for it${level > 0 ? ' when it runs out' : ''}. With no substitutes ${otherwise}.`;
      case 'stands-in':
        return `It also stands in for ${this.covered()}. For its own customers alone ${otherwise}.`;
      case 'cheaper-here':
        return 'No demand for it is expected here, but holding it costs less here than in the warehouse.';
      case 'too-slow':
        return 'It sells too slowly. A unit on this shelf would cost more to bring and to hold than the sales that it would save.';
      case 'saves-trips':
        return `That is about ${countOf(Math.round(level / dailyDemand), 'day')} of sales. Bringing so much at once saves more in later trips than it costs to hold here rather than in the warehouse.`;
      case 'worth-stocking':
        return `${level === 1 ? 'That unit' : 'Each of them'} saves more in lost sales than it costs to bring, and to hold here rather than in the warehouse. One more would not.`;
    }
  }

  stock(): string {
    const { stock, days, firstDay, onOrder } = this.levels.outlook;
    const { part, waiting, level, dailyDemand } = this.of;
    const unitsIn = (cell: number): string => {
      const own = this.levels.bookStock[cell];
      const replaced =
        stock[cell] > own ? ` (and ${formatNumber(stock[cell] - own)} of what it replaces, used first)` : '';
      return `${own > 0 ? countOf(own, 'unit') : 'none'}${replaced}`;
    };
    const over = stock[this.cell] - waiting - level;
    const next = [
      ...days.map(({ day, supply }) => ({ dueDay: day, quantity: supply[part] })),
      ...onOrder.filter((order) => order.part === part),
    ].find(({ quantity }) => quantity > 0);
    const supply = next
      ? `, with ${formatNumber(next.quantity)} due on ${this.day(next.dueDay)}`
      : `, with nothing due within ${countOf(days.length, 'day')}`;
    return [
      `On the morning of ${this.day(firstDay)} the depot has ${unitsIn(this.cell)}`,
      over > 0 && level > 0 && !this.isOut ? `, ${formatNumber(over)} more than its level` : '',
      waiting > 0 ? `, and customers are waiting for ${countOf(waiting, 'unit')}` : '',
      `. The warehouse has ${unitsIn(cellOf(this.network, WAREHOUSE, part))}`,
      level + dailyDemand > 0 ? `${supply}.` : '.',
    ].join('');
  }

  sales({ visitDay, isPlanned, days, shelf, demand, sales, substituted, substitute }: CycleFigures): string {
    const { outlook, valuation } = this.levels;
    const covered = this.given('stands-in') ? '' : this.covered();
    const pace = `Customers ask for about ${paceOf(this.of.dailyDemand)}${covered && `, and it stands in for ${covered}`}.`;
    const hasSecond = visitDay + days < outlook.firstDay + valuation.routedDays;
    const visits = isPlanned
      ? `The next visit is on ${this.day(visitDay)}, and ${hasSecond ? `the one after on ${this.day(visitDay + days)}` : 'no other is planned yet'}.`
      : `No visit is planned before ${this.day(visitDay)}.`;
    if (demand === 0) return `${pace} ${visits}`;
    const period = hasSecond ? 'Between them' : `In the ${countOf(days, 'day')} from then`;
    const asked = demand >= 1 ? `the ${countOf(Math.round(demand), 'unit')} expected` : 'what is asked for';
    const bySubstitute =
      substituted > 0.005 * demand
        ? `, ${substituted > 0.995 * sales ? 'all' : shareOf(substituted / sales)} of it with ${this.part(substitute!)}`
        : '';
    const served = `${period}, with ${shelf > 0 ? formatNumber(shelf) : 'none'} on the shelf, the depot should serve ${shareOf(sales / demand)} of ${asked}${bySubstitute}.`;
    return `${pace} ${visits} ${served}`;
  }

  margins({ costOfOneMore, costOfOneFewer }: CycleFigures): string {
    const effect = (cost: number): string => `${cost < 0 ? 'save' : 'cost'} ${this.money(Math.abs(cost))}`;
    const fewer = costOfOneFewer === undefined ? '' : `, and one fewer would ${effect(costOfOneFewer)}`;
    const opening = this.isUnavailable
      ? 'If it could be had'
      : this.given('warehouse-short')
        ? 'Counting what it would earn elsewhere'
        : this.given('depot-full')
          ? 'Counting what its room would earn'
          : 'On balance';
    return `${opening}, one unit more would ${effect(costOfOneMore)}${fewer}.`;
  }

  rates(): string {
    const { network, cell } = this;
    const { part, shortagePrice } = this.of;
    const [here, central] = [cell, part].map((each) => this.money(DAYS_A_YEAR * network.holdingCost[each]));
    const holding = `Holding a unit costs ${here} a year here, and ${here === central ? 'the same' : central} in the warehouse.`;
    if (this.of.dailyDemand === 0) return holding;
    const own = ownNetwork(this.levels.outlook).lostSaleCost[cell];
    const target = own === shortagePrice ? undefined : network.serviceTargets[network.targetOf[cell]];
    const lostSale = target
      ? `To meet the ${formatPercent(target.fillRate)} target, a lost sale counts as ${this.money(shortagePrice)} rather than its own ${this.money(own)}`
      : `A lost sale counts as ${this.money(shortagePrice)}`;
    const wait =
      network.waitDays[part] > 0
        ? `, and each day that a customer waits as ${this.money(network.waitRate * shortagePrice)}`
        : '';
    return `${lostSale}${wait}. ${holding}`;
  }

  private given(wanted: LevelReason): LevelExplanation['reasons'][number] | undefined {
    return this.of.reasons.find(({ reason }) => reason === wanted);
  }

  /** The parts that this one stands in for at the depot; empty if there are none. */
  private covered(): string {
    const { substitute } = this.levels.shelvesOf(this.of.depot)!;
    const parts = [...substitute.keys()].filter((wanted) => substitute[wanted] === this.of.part);
    return new Intl.ListFormat('en-GB').format(parts.map((wanted) => this.part(wanted)));
  }

  private part(part: number): string {
    const { id, name } = this.network.parts[part];
    return name ? `${id} (${name})` : id;
  }

  private day(day: number): string {
    return dateOfDay(this.network.calendar, day) ?? `day ${day}`;
  }

  private money(amount: number): string {
    const { currency } = this.network.spec;
    const digits = amount < 0.005 ? 'less than 0.01' : formatNumber(amount, amount < 100 ? 2 : 0);
    return currency ? `${digits} ${currency}` : digits;
  }
}

/** By the shortest period in which a unit sells. */
function paceOf(daily: number): string {
  const rounded = (value: number): string => formatNumber(value, value < 10 ? 1 : 0).replace(/\.0$/, '');
  const [period, days] = PERIODS.find(([, each]) => daily * each >= 0.95) ?? [];
  if (!days) return `one unit in ${rounded(1 / daily / DAYS_A_YEAR)} years`;
  const units = rounded(daily * days);
  return `${units === '1' ? 'one unit' : `${units} units`} a ${period}`;
}

function shareOf(share: number): string {
  if (share < 0.0005) return 'none';
  return share > 0.999 ? 'nearly all' : formatPercent(share);
}
