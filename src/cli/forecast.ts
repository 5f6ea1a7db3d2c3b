import { Command } from 'commander';
import { type Forecast, forecastDemand } from '../demand/forecast.js';
import { sumOf } from '../demand/history.js';
import type { ReadHistory } from '../files/history/history-of.js';
import { spanLabel } from '../files/history/timeline.js';
import { formatNumber } from '../format.js';
import { type HistoryFlags, loadHistory, withHistoryOptions } from './history-options.js';
import { integerIn } from './options.js';
import { textTable } from './text-table.js';

const DEFAULT_PERIODS = 6;
const MAX_PERIODS = 1000;
const ROWS_SHOWN = 40;
const PERIODS_SHOWN = 6;

export const command = withHistoryOptions(
  new Command('forecast')
    .description('Forecast each depot and part in a history, for the periods that follow it.')
    .option(
      '--periods <n>',
      "how many of the history's days, weeks or months to forecast",
      integerIn(1, MAX_PERIODS),
      DEFAULT_PERIODS,
    )
    .option('--json', 'print every series and period as JSON'),
).action(async (path: string, flags: HistoryFlags & { periods: number }) => {
  const { read, history } = await loadHistory(path, flags);
  const forecasts = forecastDemand(history, flags.periods);
  if (!flags.json) return console.log(report(read, forecasts, flags.periods));
  // Line by line, since a catalogue's forecast is longer than a string may be.
  console.log('[');
  forecasts.forEach((each, at) => console.log(JSON.stringify(each) + (at < forecasts.length - 1 ? ',' : '')));
  console.log(']');
});

function report(
  { unit, periodCount, source }: ReadHistory,
  forecasts: readonly Forecast[],
  periods: number,
): string {
  const totalOf = ({ means }: Forecast): number => sumOf(means, Number);
  const busiest = forecasts.toSorted((a, b) => totalOf(b) - totalOf(a)).slice(0, ROWS_SHOWN);
  const shown = [...Array(Math.min(periods, PERIODS_SHOWN)).keys()];
  const units = (mean: number): string => formatNumber(mean, mean < 1 ? 2 : mean < 100 ? 1 : 0);
  const rows = busiest.map((each) => [
    each.depot ?? '',
    each.part,
    each.seasonal ? 'yes' : '',
    ...shown.map(
      (at) => `${units(each.means[at])} (${formatNumber(each.lows[at])}–${formatNumber(each.highs[at])})`,
    ),
    units(totalOf(each)),
  ]);
  const labels = shown.map((at) => spanLabel(source.timeline, periodCount + at, periodCount + at + 1));
  const isCut = forecasts.length > rows.length || periods > shown.length;
  const seasonal = forecasts.filter((each) => each.seasonal).length;
  return [
    textTable(['depot', 'part', 'season', ...labels, `all ${formatNumber(periods)}`], rows, 3),
    `Mean units a ${unit}, with the range that demand keeps to at least 8 times in 10.`,
    `${formatNumber(forecasts.length)} series, ${formatNumber(seasonal)} of them with a yearly season.`,
    ...(isCut ? ['The table has the busiest series and the first periods; --json prints all.'] : []),
  ].join('\n');
}
