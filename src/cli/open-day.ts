import { Command } from 'commander';
import { InputError } from '../input-error.js';
import { dayOrDate } from './options.js';
import { askTwin, byOption, type ChangeFlags, mutate, urlOption } from './planner-client.js';

export interface OpenDayFlags extends ChangeFlags {
  readonly day?: number | string;
}

/** A command that moves a running twin's open day on. */
export function openDayCommand(name: string, description: string): Command {
  return new Command(name)
    .description(description)
    .argument('<twin>', "the twin's id")
    .option('--day <day>', 'a day number or a date; another open day is left alone', dayOrDate)
    .addOption(byOption())
    .addOption(urlOption());
}

/** Runs `releaseLoads` or `closeDay`, and returns the day that it was for. */
export async function moveOn(
  field: string,
  twin: string,
  flags: OpenDayFlags,
): Promise<{ day: number; name: string }> {
  const { today } = await askTwin<{ today: { day: number; date: string | null } | null }>(
    flags,
    twin,
    'today { day date }',
  );
  if (!today) throw new InputError(`The twin ${JSON.stringify(twin)} has no open day.`);
  const { day, date } = today;
  const name = date ?? `day ${day}`;
  if (flags.day !== undefined && flags.day !== day && flags.day !== date)
    throw new InputError(`--day: the open day is ${name}.`);
  const types = { twin: 'ID!', day: 'DayOrDate', by: 'String' };
  await mutate(flags, { field, types, selection: '__typename' }, { twin, day, by: flags.by });
  return { day, name };
}
