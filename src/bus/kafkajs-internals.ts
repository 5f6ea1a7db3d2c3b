// The parts of kafkajs that it does not export. They are why package.json names one exact version of it.
import { createRequire } from 'node:module';

const require = createRequire(import.meta.url);
const internal = <Module>(path: string): Module => require(`kafkajs/src/${path}.js`) as Module;

export interface Decoder {
  readonly offset: number;
  readInt8(): number;
  readInt16(): number;
  readInt32(): number;
  readInt64(): { toString(): string };
  readVarInt(): number;
  readVarLong(): unknown;
  readString(): string;
  readBytes(): Buffer | null;
  readVarIntBytes(): Buffer | null;
  readArray<T>(read: () => T): T[];
  readArrayAsync<T>(read: () => Promise<T>): Promise<T[]>;
}

export const Decoder = internal<new (bytes: Buffer) => Decoder>('protocol/decoder');

export const decodeMessageSet = internal<(decoder: Decoder, size: number) => Promise<object[]>>(
  'protocol/messageSet/decoder',
);

export interface FetchRequest {
  readonly rackId?: string;
  readonly topics: readonly {
    readonly topic: string;
    readonly partitions: readonly { readonly partition: number; readonly fetchOffset: string }[];
  }[];
}

/** Asked before each fetch how to write it and how to read its response. */
export const fetchApi = internal<{
  protocol: (of: { version: number }) => (request: FetchRequest) => {
    response: { decode(bytes: Buffer): Promise<unknown> };
  };
}>('protocol/requests/fetch/index');

interface RequestQueue {
  pending: unknown[];
  scheduleCheckPendingRequests: (this: RequestQueue) => void;
}

export const requestQueue = internal<{ prototype: RequestQueue }>('network/requestQueue/index').prototype;
