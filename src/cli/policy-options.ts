import { type Command, Option } from 'commander';
import { InputError } from '../input-error.js';
import { POLICY_NAMES } from '../policies/index.js';
import { importPolicy } from '../runtime/policy-module.js';
import { HINDSIGHT } from '../stress/run.js';
import type { Policy } from '../twin/policy.js';
import { parseSettings, settingsSchema, type TwinSettings } from '../twin/settings.js';
import { integerIn, numberIn, seedOption } from './options.js';

const BUILT_IN: readonly string[] = [...POLICY_NAMES, HINDSIGHT];

export const POLICY_CHOICES = `${BUILT_IN.join(', ')}, or the path of a JavaScript module`;

export type PolicyFlags = Omit<TwinSettings, 'policy' | 'variant'>;

export const effortOption = (): Option =>
  new Option('--effort <factor>', "multiplies a policy's work")
    .argParser(numberIn(0.01, 100))
    .default(parseSettings().effort);

/** Adds the flags that every policy takes. */
export function withPolicyOptions(command: Command): Command {
  const defaults = parseSettings();
  const learning = command
    .createOption('--learning <laws>', 'which demand laws follow the demand seen')
    .choices(settingsSchema.shape.learning.unwrap().options)
    .default(defaults.learning);
  return command
    .addOption(seedOption())
    .addOption(effortOption())
    .option('--freeze-days <n>', 'days that keep their planned routes', integerIn(0, 60), defaults.freezeDays)
    .option(
      '--change-penalty <cost>',
      "of changing one of tomorrow's visits",
      numberIn(0, 1e12),
      defaults.changePenalty,
    )
    .addOption(learning);
}

export function settingsOf(flags: PolicyFlags, policy: string, variant: string): TwinSettings {
  const { seed, effort, freezeDays, changePenalty, learning } = flags;
  return parseSettings({ policy, variant, seed, effort, freezeDays, changePenalty, learning });
}

/** The user's own policy if `name` is a module, or undefined if it is built in. */
export async function ownPolicy(name: string): Promise<Policy | undefined> {
  const policy = await importPolicy(name);
  if (policy || BUILT_IN.includes(name)) return policy;
  throw new InputError(`--policy: "${name}" is unknown. Choose from ${POLICY_CHOICES}.`);
}
