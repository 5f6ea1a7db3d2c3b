// node dist/bench/demand-accuracy.js HISTORY [HELD_OUT_PERIODS] [ODDITY_TO_KEEP…]
// Fits on all but the last periods of a history, and scores the laws' high quantiles on those.
import { textTable } from '../src/cli/text-table.js';
import { fitDemand } from '../src/demand/fit.js';
import { FLAT, type Group, sampleOf, sumOf } from '../src/demand/history.js';
import { type DemandLaw, scaleLaw } from '../src/demand/law.js';
import { probabilitiesOf, quantileOf } from '../src/demand/probabilities.js';
import { historyUntil, screenHistory } from '../src/demand/screen.js';
import { readInputFile } from '../src/files/input-file.js';
import { historyFromFile } from '../src/files/read-history.js';
import { formatNumber } from '../src/format.js';

const LEVELS = [0.5, 0.9, 0.95, 0.98];

const [path, heldOut = '12', ...keep] = process.argv.slice(2);
const history = await historyFromFile(await readInputFile(path));
const split = history.periodCount - Number(heldOut);

const quantitiesIn = ({ periods, sales }: Group): number[] => [
  ...new Array<number>(periods - sales.length).fill(0),
  ...sales,
];

/** Sums of days keep their family, so a period's law is the daily one with more orders. */
function periodQuantile(daily: DemandLaw, level: number): number {
  return quantileOf(probabilitiesOf(scaleLaw(daily, history.periodDays)), level);
}

const screened = screenHistory(historyUntil(history, split), keep);
const fits = fitDemand(screened.history);
const cases = history.series
  .map((series, at) => ({
    past: quantitiesIn(sampleOf(series, FLAT, 0, split)[0]).sort((a, b) => a - b),
    future: quantitiesIn(sampleOf(series, FLAT, split, history.periodCount)[0]),
    law: [fits[at].demand].flat()[0],
  }))
  .filter(({ past, future }) => past.length > 0 && future.length > 0);

const methods: Record<string, (each: (typeof cases)[number], level: number) => number> = {
  Poisson: ({ past }, level) =>
    quantileOf(probabilitiesOf({ kind: 'poisson', rate: sumOf(past, Number) / past.length }), level),
  empirical: ({ past }, level) => past[Math.ceil(level * past.length) - 1],
  fitted: ({ law }, level) => periodQuantile(law, level),
};

const observations = sumOf(cases, ({ future }) => future.length);
const rows = Object.entries(methods).map(([name, quantile]) => [
  name,
  ...LEVELS.map((level) => {
    const loss = sumOf(cases, (each) => {
      const stocked = quantile(each, level);
      return sumOf(each.future, (units) =>
        Math.max(level * (units - stocked), (level - 1) * (units - stocked)),
      );
    });
    return formatNumber(loss / observations, 4);
  }),
]);
console.log(`Mean pinball loss of ${formatNumber(cases.length)} series, fitted on ${split} ${history.unit}s`);
console.log(`Oddities left out of the fit: ${formatNumber(screened.oddities.length)}`);
console.log(textTable(['law', ...LEVELS.map((level) => `${100 * level}%`)], rows));
