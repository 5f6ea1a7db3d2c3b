import type { TwinEvent } from './events.js';

/**
 * For each event that `events` withdraw, the id of the withdrawal. One that is itself withdrawn does not count,
 * so its event is back. Withdrawals that only withdraw one another in a ring do not count either.
 */
export function withdrawnIn(events: readonly TwinEvent[]): Map<string, string> {
  const targets = new Map<string, string>();
  const undecided = new Map<string, number>();
  for (const event of events.toSorted((a, b) => (a.id < b.id ? -1 : 1))) {
    if (event.type !== 'event.withdrawn') continue;
    targets.set(event.id, event.event);
    undecided.set(event.event, (undecided.get(event.event) ?? 0) + 1);
  }
  const withdrawn = new Map<string, string>();
  // A withdrawal's turn comes once all those that name it have had theirs.
  const turns = [...targets.keys()].filter((id) => !undecided.has(id));
  for (const id of turns) {
    const target = targets.get(id)!;
    if (!withdrawn.has(id) && !withdrawn.has(target)) withdrawn.set(target, id);
    undecided.set(target, undecided.get(target)! - 1);
    if (undecided.get(target) === 0 && targets.has(target)) turns.push(target);
  }
  return withdrawn;
}

/** The `events` that count on `openDay`: not withdrawn among themselves, and not of a later day. */
export function countingOn(openDay: number, events: readonly TwinEvent[]): TwinEvent[] {
  const withdrawn = withdrawnIn(events.filter(({ type }) => type === 'event.withdrawn'));
  return events.filter(
    ({ id, day, type }) => day <= openDay && type !== 'event.withdrawn' && !withdrawn.has(id),
  );
}
