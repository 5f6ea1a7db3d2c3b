import { Command } from 'commander';
import { DEMAND_CLASSES } from '../demand/demand-class.js';
import { type Fit, fitDemand } from '../demand/fit.js';
import { sumOf } from '../demand/history.js';
import { meanOf } from '../demand/law.js';
import type { ReadHistory } from '../files/history/history-of.js';
import { formatNumber } from '../format.js';
import { type HistoryFlags, loadHistory, withHistoryOptions } from './history-options.js';
import { textTable } from './text-table.js';

const ROWS_SHOWN = 40;
/** A fit is called poor below this p-value. */
const POOR_FIT = 0.01;

export const command = withHistoryOptions(
  new Command('fit')
    .description('Fit a daily demand law to each depot and part in a history.')
    .option('--json', 'print every series and its law as JSON'),
).action(async (path: string, flags: HistoryFlags) => {
  const { read, history } = await loadHistory(path, flags);
  const fits = fitDemand(history);
  console.log(
    flags.json ? `[\n${fits.map((fit) => JSON.stringify(fit)).join(',\n')}\n]` : report(read, fits),
  );
});

function report({ unit, periodCount }: ReadHistory, fits: readonly Fit[]): string {
  const busiest = fits.toSorted((a, b) => (b.mean ?? 0) - (a.mean ?? 0)).slice(0, ROWS_SHOWN);
  const rows = busiest.map(({ depot, part, class: demandClass, mean, demand, pValue, season }) => {
    const laws = [demand].flat();
    return [
      depot ?? '',
      part,
      demandClass ?? 'no sale',
      laws[0].kind + (laws.length > 1 ? ' by weekday' : '') + (season ? ', seasonal' : ''),
      mean === null ? '' : formatNumber(mean, 2),
      formatNumber(sumOf(laws, meanOf) / laws.length, 3),
      pValue === null ? '' : formatNumber(pValue, 2),
    ];
  });
  const count = (applies: (fit: Fit) => boolean): string => formatNumber(fits.filter(applies).length);
  const classes = [...DEMAND_CLASSES, null].map(
    (name) => `${count((fit) => fit.class === name)} ${name ?? 'with no sale'}`,
  );
  return [
    textTable(['depot', 'part', 'class', 'law', `mean a ${unit}`, 'fitted a day', 'fit (p)'], rows, 4),
    ...(fits.length > rows.length ? [`These are the ${ROWS_SHOWN} busiest series; --json prints all.`] : []),
    `${formatNumber(fits.length)} series over ${formatNumber(periodCount)} ${unit}s: ${classes.join(', ')}.`,
    `${count(({ pValue }) => pValue !== null && pValue < POOR_FIT)} fit poorly (p < ${POOR_FIT}); ` +
      `${count(({ pValue }) => pValue === null)} cannot be tested.`,
  ].join('\n');
}
