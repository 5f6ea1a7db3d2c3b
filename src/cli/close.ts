import { InputError } from '../input-error.js';
import { pause } from '../runtime/retry.js';
import { moveOn, openDayCommand, type OpenDayFlags } from './open-day.js';
import { askTwin } from './planner-client.js';

const POLL_MS = 250;
const PATIENCE_MS = 900_000;

export const command = openDayCommand('close', 'Close the open day, and wait until it is booked.').action(
  async (twin: string, flags: OpenDayFlags) => {
    const { day, name } = await moveOn('closeDay', twin, flags);
    for (const deadline = Date.now() + PATIENCE_MS; Date.now() < deadline; await pause(POLL_MS)) {
      const now = await askTwin<{ day: number; paused: boolean }>(flags, twin, 'day paused');
      if (now.day >= day) return console.log(`Closed ${name}.`);
      if (now.paused) return console.log(`The twin is paused, and will close ${name} when it resumes.`);
    }
    throw new InputError(`The planner has the order to close ${name}, and is still at work on it.`);
  },
);
