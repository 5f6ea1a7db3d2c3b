import type { Outcome } from '../../events/refusal.js';
import type { EventAccepted } from '../types/event.js';
import { faultViews } from './fault.js';

/** Throws a refusal's InputError. */
export function acceptanceView(outcome: Outcome): EventAccepted {
  if (outcome.status === 'refused') throw outcome.error;
  const setAside = (outcome.setAside ?? []).map(({ position, source, reason }) => ({
    where: source ?? `lines[${position}]`,
    message: reason,
  }));
  return { duplicate: outcome.status === 'duplicate', note: outcome.note, setAside: faultViews(setAside) };
}
