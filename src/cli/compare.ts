import { Command, Option } from 'commander';
import { stringify } from 'csv-stringify/sync';
import { writeOutput } from '../files/write-output.js';
import { formatNumber, formatPercent } from '../format.js';
import { COST_KINDS } from '../network/costs.js';
import type { Estimate } from '../planning/statistics.js';
import { compareVariants, type VariantOutcome } from '../runtime/compare-variants.js';
import { loadNetwork } from './network-options.js';
import { COST_LABELS, formatEstimate } from './plan-summary.js';
import { interruptibly, type SolveFlags, solveOptionsOf, withSolveOptions } from './solve-options.js';
import { textTable } from './text-table.js';

const FORMATS = {
  text: asText,
  csv: asCsv,
  json: (outcomes: readonly VariantOutcome[]): string =>
    `${JSON.stringify({ variants: outcomes.map(figuresOf) }, null, 2)}\n`,
};

interface Flags extends SolveFlags {
  readonly format: keyof typeof FORMATS;
}

export const command = new Command('compare')
  .description('Solve the four variants on one network; effort and time limit are for each.')
  .addOption(new Option('--format <name>', 'of the tables').choices(Object.keys(FORMATS)).default('text'))
  .option('--out <file>', 'write the tables here instead of printing them')
  .action(run);
withSolveOptions(command);

async function run(networkPath: string, flags: Flags): Promise<void> {
  const network = await loadNetwork(networkPath, flags);
  const options = await solveOptionsOf(network, flags);
  const outcomes = await interruptibly((hooks) => compareVariants(network, { ...options, ...hooks }));
  const { variant, statistics } = outcomes[outcomes.length - 1].plan;
  if (statistics.interrupted) console.error(`warning: interrupted while solving ${variant}.`);
  const tables = FORMATS[flags.format](outcomes);
  if (flags.out) await writeOutput(flags.out, tables);
  else process.stdout.write(tables);
}

/** One flat row with the columns of both tables; null where there is no figure. */
function figuresOf({ plan, saving, seconds }: VariantOutcome): Record<string, string | number | null> {
  const { cost, statistics } = plan;
  const interval = (name: string, estimate?: Estimate): Record<string, number | null> => ({
    [name]: estimate?.mean ?? null,
    [`${name}Low`]: estimate?.low ?? null,
    [`${name}High`]: estimate?.high ?? null,
  });
  return {
    network: plan.network,
    variant: plan.variant,
    method: statistics.method,
    firstStage: cost.routing,
    secondStage: cost.total - cost.routing,
    ...interval('lowerBound', statistics.lowerBound),
    ...interval('upperBound', statistics.upperBound),
    gap: statistics.gap ?? null,
    gapAtMost: statistics.gapAtMost ?? null,
    ...interval('optimumEstimate', statistics.optimumEstimate),
    ...interval('valueOfStochasticSolution', statistics.valueOfStochasticSolution),
    seconds,
    ...cost,
    saving,
  };
}

function asCsv(outcomes: readonly VariantOutcome[]): string {
  return stringify(outcomes.map(figuresOf), { header: true, escape_formulas: true });
}

function asText(outcomes: readonly VariantOutcome[]): string {
  const figure = (estimate?: Estimate): string => (estimate ? formatEstimate(estimate) : '–');
  const withVss = outcomes.some(({ plan }) => plan.statistics.valueOfStochasticSolution);
  const results = outcomes.map(({ plan: { variant, cost, statistics }, seconds }) => [
    variant,
    formatNumber(cost.routing, 2),
    formatNumber(cost.total - cost.routing, 2),
    figure(statistics.lowerBound),
    figure(statistics.upperBound),
    statistics.gap === undefined ? '–' : formatPercent(statistics.gap),
    ...(withVss ? [figure(statistics.valueOfStochasticSolution)] : []),
    formatNumber(seconds, 1),
  ]);
  const breakdown = outcomes.map(({ plan: { variant, cost }, saving }) => [
    variant,
    ...[...COST_KINDS, 'total' as const].map((kind) => formatNumber(cost[kind], 2)),
    formatPercent(saving),
  ]);
  const bounds = ['Lower bound', 'Upper bound', 'Gap', ...(withVss ? ['VSS'] : [])];
  const lines = [
    `${outcomes[0].plan.network}: stages, proven bounds (± at 95% confidence) and time`,
    textTable(['Variant', 'First stage', 'Second stage', ...bounds, 'Seconds'], results),
    'Breakdown of the cost, and saving against sirp',
    textTable(['Variant', ...COST_KINDS.map((kind) => COST_LABELS[kind]), 'Total', 'Saving'], breakdown),
  ];
  return `${lines.join('\n')}\n`;
}
