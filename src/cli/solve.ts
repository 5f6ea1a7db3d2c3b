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
  readonly out?: string;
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

  async function* solved(): AsyncGenerator<string> {
    const plan = await interruptibly((hooks) =>
      solve(network, { ...options, ...hooks, variant: flags.variant, timeLimit }),
    );
    const json = rowPerLineJson(plan);
    process.stdout.write(flags.json ? json : planSummary(plan));
    yield json;
  }
  // The file is opened before the solve begins, so that a path which cannot be written costs no time.
  if (flags.out) await writeOutput(flags.out, solved());
  else await solved().next();
  console.error(`Solved in ${formatNumber(process.uptime(), 1)} s.${flags.out ? ` Wrote ${flags.out}` : ''}`);
}
