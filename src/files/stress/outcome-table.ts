import { formatNumber, formatPercent } from '../../format.js';
import type { Estimate } from '../../planning/statistics.js';
import type { ShockSetReport, StudyReport } from '../../stress/summary.js';

export interface OutcomeTable {
  readonly head: string[];
  readonly rows: string[][];
}

/** One shock set's outcomes as people read them, for the terminal and the HTML report alike. */
export function outcomeTable(report: StudyReport, { outcomes, shocks }: ShockSetReport): OutcomeTable {
  const recovery = (cell: string): string[] => (shocks.length ? [cell] : []);
  return {
    head: [
      'Policy',
      'Mean cost',
      `Against ${report.reference}`,
      'Worst 5%',
      'Fill rate',
      ...recovery('Days to recover'),
    ],
    rows: outcomes.map(({ contender, cost, difference, worstCost, fillRate, daysToRecover }) => [
      contender,
      withMargin(cost),
      difference ? signed(difference) : '',
      formatNumber(worstCost),
      fillRate === null ? 'no demand' : formatPercent(fillRate),
      ...recovery(daysToRecover === null ? 'not in the run' : formatNumber(daysToRecover)),
    ]),
  };
}

export function studyCaption({ network, firstDay, days, replications, seed }: StudyReport): string {
  return `${network}: days ${firstDay} to ${firstDay + days - 1}, ${replications} replications, seed ${seed}.`;
}

export const TABLE_LEGEND = '± is a 95% interval. * marks a paired difference whose interval excludes 0.';

function withMargin({ mean, high }: Estimate): string {
  return `${formatNumber(mean)} ± ${formatNumber(high - mean)}`;
}

function signed(difference: Estimate): string {
  const isClear = difference.low > 0 || difference.high < 0;
  return `${difference.mean > 0 ? '+' : ''}${withMargin(difference)}${isClear ? ' *' : ''}`;
}
