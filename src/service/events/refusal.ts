import { InputError } from '../../input-error.js';
import { reasonOf } from '../../runtime/retry.js';
import type { SetAsideLine } from '../../twin/set-aside.js';

export const MAX_EVENT_BYTES = 512 * 1024;

/** Why an event was not stored. */
export interface Refusal {
  readonly status: 'refused';
  readonly kind: 'malformed' | 'oversized' | 'unknown-twin' | 'invalid' | 'conflict';
  readonly error: InputError;
  /** The twin that it names, if that much could be read. */
  readonly twin?: string;
}

export interface Acceptance {
  readonly status: 'stored' | 'duplicate';
  /** Why it has no effect, or not the expected one. */
  readonly note?: string;
  readonly setAside?: readonly SetAsideLine[];
}

export type Outcome = Acceptance | Refusal;

/** Whatever a message makes a parser throw is the message's fault: it must not come back to block the rest. */
export function refusal(kind: Refusal['kind'], cause: unknown, twin?: string): Refusal {
  const error = cause instanceof InputError ? cause : new InputError(reasonOf(cause));
  return { status: 'refused', kind, error, twin };
}

export function oversized(twin?: string): Refusal {
  return refusal('oversized', `The event is larger than ${MAX_EVENT_BYTES} bytes.`, twin);
}

const utf8 = new TextDecoder('utf-8', { fatal: true });

export function decode(payload: Uint8Array): { readonly json: unknown } | Refusal {
  if (payload.length > MAX_EVENT_BYTES) return oversized();
  try {
    return { json: JSON.parse(utf8.decode(payload)) };
  } catch (error) {
    return refusal('malformed', `The event is not JSON in UTF-8: ${reasonOf(error)}`);
  }
}
