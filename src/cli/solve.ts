import { Command } from 'commander';
import { rowPerLineJson } from '../files/json-text.js';
import { writeOutput } from '../files/write-output.js';
import { formatNumber } from '../format.js';
import type { Variant } from '../network/variant.js';
import { LIMITS } from '../planning/saa/settings.js';
import { solve } from '../runtime/solve.js';
import { loadNetwork } from './network-options.js';
import { variantOption } from './options.js';
import { planSummary } from './plan-summary.js';
import { interruptibly, type SolveFlags, solveOptionsOf, withSolveOptions } from './solve-options.js';

interface Flags extends SolveFlags {
  readonly variant: Variant;
  readonly json?: boolean;
}

export const command = new Command('solve')
  .description("Plan the routes of a network's horizon. Ctrl-C gives the best plan so far.")
  .addOption(variantOption())
  .option('--out <file>', 'write the plan as JSON')
  .option('--json', 'print the plan as JSON instead of a summary')
  .action(run);
withSolveOptions(command);

async function run(networkPath: string, flags: Flags): Promise<void> {
  const network = await loadNetwork(networkPath, flags);
  const options = await solveOptionsOf(network, flags);
  // The limit counts from the start of the process, as it does for whoever waits.
  const timeLimit = flags.timeLimit && Math.max(LIMITS.timeLimit[0], flags.timeLimit - process.uptime());

  const plan = await interruptibly((hooks) =>
    solve(network, { ...options, ...hooks, variant: flags.variant, timeLimit }),
  );
  // The file comes first: a reader that closes the pipe ends the process.
  if (flags.out) await writeOutput(flags.out, rowPerLineJson(plan));
  process.stdout.write(flags.json ? rowPerLineJson(plan) : planSummary(plan));
  console.error(`Solved in ${formatNumber(process.uptime(), 1)} s.${flags.out ? ` Wrote ${flags.out}` : ''}`);
}
