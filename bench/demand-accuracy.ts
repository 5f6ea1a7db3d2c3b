// node dist/bench/demand-accuracy.js FOLDER [PYTHON]
// Fits each history in a folder on all but its last periods, and scores the laws' quantiles and the means on those.
// With a PYTHON that has statsforecast installed, its intermittent-demand methods forecast the same series.
import { execFileSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { textTable } from '../src/cli/text-table.js';
import { fitDemand } from '../src/demand/fit.js';
import { forecastDemand } from '../src/demand/forecast.js';
import { type History, type Series, sumOf } from '../src/demand/history.js';
import { type DemandLaw, scaleLaw } from '../src/demand/law.js';
import { probabilitiesOf, quantileOf } from '../src/demand/probabilities.js';
import { historyUntil, screenHistory } from '../src/demand/screen.js';
import { factorInPeriod } from '../src/demand/season.js';
import { readInputFile } from '../src/files/input-file.js';
import { historyFromFile } from '../src/files/read-history.js';
import { formatNumber } from '../src/format.js';
import { packagePath } from '../src/runtime/package-root.js';

const LEVELS = [0.5, 0.9, 0.95, 0.98];

/** One series: its reported past, and by held-out period its demand (NaN if unreported), law and mean. */
interface Case {
  readonly past: readonly number[];
  readonly future: readonly number[];
  readonly laws: readonly DemandLaw[];
  readonly means: readonly number[];
  readonly seasonal: boolean;
}

const averageOf = (values: readonly number[]): number => sumOf(values, Number) / values.length;
const isReported = (units: number): boolean => !Number.isNaN(units);

/** A year of months or 30 weeks, but no more than a quarter of the history. */
function heldOutOf({ periodCount, periodDays }: History): number {
  return Math.min(periodDays === 7 ? 30 : 12, Math.floor(periodCount / 4));
}

function quantitiesOf({ periods, quantities }: Series, periodCount: number): number[] {
  const all = new Array<number>(periodCount).fill(0);
  periods.forEach((period, at) => (all[period] = quantities[at]));
  return all;
}

function casesOf(history: History, heldOut: number): Case[] {
  const { periodCount, periodDays } = history;
  const split = periodCount - heldOut;
  const { history: fitted } = screenHistory(historyUntil(history, split));
  const [fits, forecasts] = [fitDemand(fitted), forecastDemand(fitted, heldOut)];
  const cases = history.series.map((series, at) => {
    const [all, { demand, season }] = [quantitiesOf(series, periodCount), fits[at]];
    const cycle = [demand].flat();
    // Sums of days keep their family, so a period's law is the daily one with more orders.
    const lawOf = (ahead: number): DemandLaw =>
      scaleLaw(cycle[ahead % cycle.length], periodDays * factorInPeriod(season, ahead, periodDays));
    const steady = season || cycle.length > 1 ? undefined : lawOf(0);
    const future = all.slice(split);
    const laws = future.map((_, ahead) => steady ?? lawOf(ahead));
    return { ...forecasts[at], past: all.slice(0, split).filter(isReported), future, laws };
  });
  return cases.filter(({ past, future }) => past.length > 0 && future.some(isReported));
}

function pinballRows(cases: readonly Case[]): string[][] {
  const quantile = (law: DemandLaw, level: number): number => quantileOf(probabilitiesOf(law), level);
  const methods: Record<string, (each: Case, level: number) => number[]> = {
    Poisson: ({ past }, level) => [quantile({ kind: 'poisson', rate: averageOf(past) }, level)],
    empirical: ({ past }, level) => [past.toSorted((a, b) => a - b)[Math.ceil(level * past.length) - 1]],
    fitted: ({ laws }, level) => laws.map((law) => quantile(law, level)),
  };
  return Object.entries(methods).map(([name, quantilesOf]) => [
    name,
    ...LEVELS.map((level) => {
      const losses = cases.flatMap((each) => {
        const stocked = quantilesOf(each, level);
        const errors = each.future.map((units, ahead) => units - stocked[ahead % stocked.length]);
        return errors.filter(isReported).map((error) => Math.max(level * error, (level - 1) * error));
      });
      return formatNumber(averageOf(losses), 4);
    }),
  ]);
}

/** By method, each case's forecast. The peers' are flat. */
function peerMeans(cases: readonly Case[], python: string): Record<string, number[]> {
  const input = JSON.stringify(cases.map(({ past }) => past));
  const output = execFileSync(python, [packagePath('bench/demand-peers.py')], { input, maxBuffer: 2 ** 28 });
  return JSON.parse(output.toString()) as Record<string, number[]>;
}

/** Errors are scaled by the past's root mean squared step, so a series that never moved is left out. */
function meanRow(
  name: string,
  cases: readonly Case[],
  meanOf: (at: number, ahead: number) => number,
): string[] {
  const [ofPeriods, ofTotals]: number[][] = [[], []];
  let [excess, sold] = [0, 0];
  cases.forEach(({ past, future }, at) => {
    const scale = Math.sqrt(averageOf(past.slice(1).map((units, before) => (units - past[before]) ** 2)));
    if (!(scale > 0)) return;
    const errors = future.map((units, ahead) => meanOf(at, ahead) - units).filter(isReported);
    ofPeriods.push(Math.sqrt(averageOf(errors.map((error) => error ** 2))) / scale);
    ofTotals.push(Math.abs(averageOf(errors)) / scale);
    excess += sumOf(errors, Number);
    sold += sumOf(future.filter(isReported), Number);
  });
  const figures = [ofPeriods, ofTotals].map((errors) => formatNumber(averageOf(errors), 4));
  return [name, ...figures, `${formatNumber((100 * excess) / sold, 1)}%`];
}

const [folder, python] = process.argv.slice(2);
for (const name of readdirSync(folder).sort()) {
  const history = await historyFromFile(await readInputFile(join(folder, name)));
  const heldOut = heldOutOf(history);
  const cases = casesOf(history, heldOut);
  const seasonal = cases.filter((each) => each.seasonal).length;
  console.log(`\n${name}: ${formatNumber(cases.length)} series, ${formatNumber(seasonal)} with a season`);
  console.log(`${history.periodCount - heldOut} periods fitted, ${heldOut} scored`);
  console.log(textTable(['pinball loss', ...LEVELS.map((level) => `${100 * level}%`)], pinballRows(cases)));
  const peers = Object.entries(python ? peerMeans(cases, python) : {});
  const rows = [
    meanRow('Sparetwin', cases, (at, ahead) => cases[at].means[ahead]),
    ...peers.map(([method, means]) => meanRow(method, cases, (at) => means[at])),
  ];
  console.log(textTable(['means', 'RMSSE', 'scaled error of the total', 'bias'], rows));
}
