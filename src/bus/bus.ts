/** `events` flow to the planner; `plans` and `deadLetters` flow from it. */
export type Topic = 'events' | 'plans' | 'deadLetters';

export interface Message {
  /** The twin's id. Messages that share a key keep their order. */
  readonly key: string;
  readonly value: string;
}

/** A message as it arrived. Anyone may have written it, so nothing in it is checked or decoded. */
export interface Delivery {
  readonly key: string | null;
  /** Empty for a tombstone. */
  readonly value: Buffer;
  /** Where it stands, such as `sparetwin.events/3/1042`. The same each time it is delivered. */
  readonly position: string;
}

export const MAX_BATCH_MESSAGES = 2000;
const FULL_BATCH_BYTES = 2 * 2 ** 20;

/** A batch ends with the message that fills it, so the work and memory of handling one are bounded. */
export function isBatchFull(messages: number, bytes: number): boolean {
  return messages >= MAX_BATCH_MESSAGES || bytes >= FULL_BATCH_BYTES;
}

/** The most that goes to Kafka in one piece. Common clients read that much without being told to. */
export const MAX_MESSAGE_BYTES = 31 * 2 ** 20;

/** The bus has the messages before `refused`, and will never take that one as it is. */
export class MessageTooLarge extends Error {
  constructor(readonly refused: Message) {
    super(`A message of ${Buffer.byteLength(refused.value)} bytes is more than its topic takes.`);
  }
}

/**
 * A batch is acknowledged when its handler resolves. If the handler throws, the batch comes again after a
 * pause and holds up those behind it: throw when the store is away, never for a bad message.
 * Batches that share no key may be in hand at the same time.
 */
export type BatchHandler = (batch: readonly Delivery[]) => Promise<void> | void;

/** Messages that were on the bus and can never be delivered. */
export interface Gap {
  /** Where the first of them stood. */
  readonly position: string;
  /** At most this many, since offsets are also spent on transactions. 0 if there is no telling. */
  readonly count: number;
  /** What became of them, as a sentence. */
  readonly reason: string;
  /** The group has no place in the topic and its start is gone: a loss only to one that has read it before. */
  readonly isFirstRead?: true;
}

/** Like a batch, a gap is passed only once its handler resolves, and may be reported again. */
export type GapHandler = (gap: Gap) => Promise<void> | void;

/** The messages that had been published at some moment. */
export interface Backlog {
  /** Those that no planner has acknowledged yet. Rejects while the broker is away. */
  left(): Promise<number>;
}

export interface Subscription {
  /** All that has been published until now. Rejects while the broker is away. */
  backlog(): Promise<Backlog>;
  /** Messages published and not yet acknowledged. Rejects while the broker is away. */
  lag(): Promise<number>;
  /** Resolves once the batch in hand is acknowledged or given up. */
  stop(): Promise<void>;
}

/** Delivers at least once. */
export interface Bus {
  readonly kind: 'in-process' | 'kafka';
  /** Resolves once the bus has the messages. After a rejection it may have some of them: send all again. */
  publish(topic: Topic, messages: readonly Message[]): Promise<void>;
  /** Shares the topic with the other planners, from the first message that none of them has acknowledged. */
  consume(topic: Topic, handler: BatchHandler, onGap?: GapHandler): Promise<Subscription>;
  /** Reads all of the topic, whoever else does. Resolves once the messages already there are handled. */
  watch(topic: Topic, handler: BatchHandler): Promise<Subscription>;
  /** Whether the broker answers and every subscription is being served. Quick, and never rejects. */
  isHealthy(): Promise<boolean>;
  /** Stops every subscription and disconnects. */
  close(): Promise<void>;
}

/** The part of a pino logger that a bus needs. */
export interface BusLog {
  warn(fields: object, message: string): void;
}

export const SILENT: BusLog = { warn: () => {} };
