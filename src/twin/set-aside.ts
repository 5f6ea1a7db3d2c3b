import { z } from 'zod';
import { fieldPath } from '../input-error.js';
import { isRecord } from '../network/checks/finding.js';
import type { Network } from '../network/network.js';
import { unknownIds } from '../network/unknown-id.js';
import { undatedFault } from './check-event.js';
import { lineSchema, orderLineSchema, receiptLineSchema, saleLineSchema } from './events.js';

/** More is no slip but the wrong file, and the event is refused. */
const MAX_SET_ASIDE = 5000;
const MAX_TEXT_LENGTH = 500;

/** Its days may still be dates, and are checked with the event. */
const undatedOrderLineSchema = orderLineSchema.extend({
  dueDay: z.unknown().optional(),
  orderedOn: z.unknown().optional(),
});

const LINE_SCHEMAS = new Map<unknown, z.ZodType<{ part: string; for?: string; dueDay?: unknown }>>([
  ['demand.reported', lineSchema],
  ['supply.received', receiptLineSchema],
  ['order.placed', undatedOrderLineSchema],
  ['stock.counted', lineSchema],
  ['sales.recorded', saleLineSchema],
]);

/** A line of an event that cannot be used. */
export interface SetAsideLine {
  /** In the event's `lines`, as sent. */
  readonly position: number;
  readonly line: unknown;
  readonly reason: string;
  /** Where the sender had it from, such as a file's row. */
  readonly source?: string;
}

export interface SiftedEvent {
  /** The event, still unchecked, with only the lines that can be used. */
  readonly usable: unknown;
  readonly setAside: readonly SetAsideLine[];
  /** With any set aside or passed over: every line, in a form that does not depend on which were. */
  readonly sent?: readonly unknown[];
}

/**
 * Takes the lines that cannot be used out of an unchecked event, so that the rest count. A report, receipt or
 * count with no usable line is left whole, to be refused, unless it is one piece of a file and names its `source`.
 */
export function siftLines(network: Network, event: unknown): SiftedEvent {
  const schema = isRecord(event) && LINE_SCHEMAS.get(event.type);
  if (!schema || !Array.isArray(event.lines)) return { usable: event, setAside: [] };
  const unknownId = unknownIds();
  const partFault = ({ part, for: wanted = part }: { part: string; for?: string }): string | undefined => {
    const id = [part, wanted].find((each) => !network.partIndex.has(each));
    return id === undefined ? undefined : unknownId('part', id, network.partIndex.keys());
  };

  const dayFault = (line: { part: string; dueDay?: unknown }): string | undefined => {
    const fault = event.type === 'order.placed' ? undatedFault(network, line) : undefined;
    return fault && `dueDay: ${fault}`;
  };

  const notParts = new Set(network.spec.notParts?.map((code) => code.toLowerCase()));
  const isNoPart = (line: unknown): boolean =>
    isRecord(line) &&
    typeof line.part === 'string' &&
    notParts.has(line.part.toLowerCase()) &&
    !network.partIndex.has(line.part);

  const [usable, sent]: unknown[][] = [[], []];
  const setAside: SetAsideLine[] = [];
  for (const [position, given] of (event.lines as unknown[]).entries()) {
    const { line, source, fault } = annotationsOf(given);
    const { data, error } = schema.safeParse(line);
    const [issue] = error?.issues ?? [];
    const reason = fault ?? (data ? (partFault(data) ?? dayFault(data)) : shapeFault(line, issue));
    sent.push(data ?? line);
    if (isNoPart(line)) continue;
    if (reason === undefined) usable.push(data);
    else setAside.push({ position, line, reason: printable(reason), source: source && printable(source) });
    if (setAside.length > MAX_SET_ASIDE) return { usable: event, setAside: [] };
  }
  const sifted = { ...event, lines: usable };
  if (usable.length === sent.length) return { usable: sifted, setAside };
  const isRefused =
    usable.length === 0 && event.type !== 'sales.recorded' && setAside.length > 0 && !setAside[0].source;
  return isRefused ? { usable: event, setAside: [] } : { usable: sifted, setAside, sent };
}

function shapeFault(line: unknown, { code, path, message }: z.core.$ZodIssue): string {
  const field = fieldPath(path);
  if (code !== 'invalid_type' || !isRecord(line)) return `${field}: ${message}`;
  if (line[field] == null) return `${field}: is missing`;
  const expected = field === 'quantity' || field === 'unmet' ? 'a whole number' : 'text';
  return `${field}: must be ${expected}, not ${JSON.stringify(line[field])}`;
}

/** A reader of files may say where a line came from, and what it found wrong with it. */
function annotationsOf(given: unknown): { line: unknown; source?: string; fault?: string } {
  if (!isRecord(given)) return { line: given };
  const { source, fault, ...line } = given;
  const text = (value: unknown): string | undefined => (typeof value === 'string' ? value : undefined);
  return { line, source: text(source), fault: text(fault) };
}

function printable(text: string): string {
  return text.slice(0, MAX_TEXT_LENGTH).replace(/[\p{Cc}\p{Cs}]/gu, '\uFFFD');
}
