import { InputError } from '../input-error.js';
import { pause } from '../runtime/retry.js';
import { moveOn, nameOfDay, openDayCommand, type OpenDayFlags, openDayOf } from './open-day.js';
import { askTwin, goesAhead, yesOption } from './planner-client.js';

const POLL_MS = 250;
const PATIENCE_MS = 900_000;

export const command = openDayCommand('close', 'Close the open day, and wait until it is booked.')
  .addOption(yesOption())
  .action(run);

async function run(twin: string, flags: OpenDayFlags): Promise<void> {
  const today = await openDayOf(twin, flags);
  const name = nameOfDay(today);
  // Else a command that is run twice, or after the clock, would close tomorrow.
  if ((today.daysBehind ?? 0) < 0 && flags.day === undefined)
    throw new InputError(
      `The open day, ${name}, has not begun. To close it all the same, add --day ${name}.`,
    );
  for (const warning of today.closingWarnings) console.error(`warning: ${warning}`);
  if (today.closingWarnings.length > 0 && !(await goesAhead(flags, `Close ${name}?`)))
    return console.log('Nothing was closed.');
  await moveOn('closeDay', twin, today, flags);
  for (const deadline = Date.now() + PATIENCE_MS; Date.now() < deadline; await pause(POLL_MS)) {
    const now = await askTwin<{ day: number; paused: boolean }>(flags, twin, 'day paused');
    if (now.day >= today.day) return console.log(`Closed ${name}.`);
    if (now.paused) return console.log(`The twin is paused, and will close ${name} when it resumes.`);
  }
  throw new InputError(`The planner has the order to close ${name}, and is still at work on it.`);
}
