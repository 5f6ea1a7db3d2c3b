import { setTimeout as sleep } from 'node:timers/promises';

const FIRST_PAUSE_MS = 50;
const LONGEST_PAUSE_MS = 2000;

/** Waits `ms`, or less if `signal` aborts. */
export function pause(ms: number, signal?: AbortSignal): Promise<void> {
  return sleep(ms, undefined, { signal }).catch(() => {});
}

/** Repeats `attempt`, with growing pauses, until it succeeds (true) or `signal` aborts (false). */
export async function keepTrying(
  attempt: () => unknown,
  signal: AbortSignal,
  onFailure: (reason: string) => void,
): Promise<boolean> {
  for (let ms = FIRST_PAUSE_MS; !signal.aborted; ms = Math.min(2 * ms, LONGEST_PAUSE_MS)) {
    try {
      await attempt();
      return true;
    } catch (error) {
      onFailure(reasonOf(error));
      await pause(ms, signal);
    }
  }
  return false;
}

export function reasonOf(error: unknown): string {
  return error instanceof Error ? error.message || error.name : String(error);
}
