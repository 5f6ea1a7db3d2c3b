import { formatNumber, formatPercent } from '../format.js';
import { COST_KINDS } from '../network/costs.js';
import { type Kpis, kpisOf, sumTallies } from '../twin/kpis.js';
import { LOST_SALE_REASONS, type LostSaleReason } from '../twin/lost-sales.js';
import type { SimulatedDay } from '../twin/simulate.js';
import type { Twin } from '../twin/state.js';
import { textTable } from './text-table.js';

interface Figures extends Kpis {
  readonly days: number;
  readonly unitsLostByReason: Readonly<Record<LostSaleReason, number>>;
  /** Visits added to or removed from the next day's plan, summed over the days. */
  readonly churn: number;
  readonly secondsPerDay: number;
}

/** Running totals of a simulation, which may be too long to keep its days. */
export class SimulationSummary {
  private readonly started = performance.now();
  private readonly lost = Object.fromEntries(LOST_SALE_REASONS.map((reason) => [reason, 0])) as Record<
    LostSaleReason,
    number
  >;
  private tally = sumTallies([]);
  private days = 0;
  private churn = 0;

  constructor(private readonly twin: Twin) {}

  add({ record, tallies, churn }: SimulatedDay): void {
    this.days++;
    this.churn += churn;
    this.tally = sumTallies([this.tally, tallies.total]);
    for (const { reason, quantity } of record.lostSales) this.lost[reason] += quantity;
  }

  figures(): Figures {
    const { days, churn } = this;
    const secondsPerDay = (performance.now() - this.started) / 1000 / days;
    return { days, ...kpisOf(this.tally), unitsLostByReason: this.lost, churn, secondsPerDay };
  }

  text(): string {
    const { network, settings } = this.twin;
    const { cost, days, ...kpis } = this.figures();
    const percent = (share: number | null): string => (share === null ? 'n/a' : formatPercent(share));
    const costRows = [...COST_KINDS, 'total' as const].map((kind) => [
      kind === 'lostSales' ? 'lost sales' : kind,
      formatNumber(cost[kind], 2),
      percent(cost.total > 0 ? cost[kind] / cost.total : null),
    ]);
    const reasons = LOST_SALE_REASONS.filter((reason) => this.lost[reason] > 0);
    const serviceRows = [
      ['fill rate', percent(kpis.fillRate)],
      ['  without substitutes', percent(kpis.fillRateWithoutSubstitutes)],
      ['units demanded', formatNumber(kpis.unitsDemanded)],
      ['units substituted', formatNumber(kpis.unitsSubstituted)],
      ['units transshipped', formatNumber(kpis.unitsTransshipped)],
      ['units lost', formatNumber(kpis.unitsLost)],
      ...reasons.map((reason) => [`  ${reason.replaceAll('-', ' ')}`, formatNumber(this.lost[reason])]),
      ['km driven', formatNumber(kpis.km)],
      ['vehicle fill', percent(kpis.vehicleFill)],
      ['days of cover', kpis.daysOfCover === null ? 'n/a' : formatNumber(kpis.daysOfCover, 1)],
      ['visits changed a day', formatNumber(kpis.churn / days, 1)],
    ];
    return [
      `${network.name}: ${days} days of ${settings.policy} (${settings.variant}), ${formatNumber(kpis.secondsPerDay, 2)} s a day`,
      textTable(['Cost', 'Amount', 'Share'], costRows),
      textTable(['Service', ''], serviceRows),
    ].join('\n');
  }
}
