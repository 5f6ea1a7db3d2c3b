// Kafka's record batches, as https://kafka.apache.org/documentation/#recordbatch lays them out.
import { Decoder } from './kafkajs-internals.js';
import { UNPACKERS } from './unpack.js';

/** Where a batch's header holds each field, in bytes. */
const AT = { length: 8, magic: 16, attributes: 21, lastOffset: 23, producer: 43, count: 57, records: 61 };
/** The length field does not count itself and the offset before it. */
const PREFIX_BYTES = 12;
const [CODEC, TRANSACTIONAL, CONTROL] = [0x07, 0x10, 0x20];
const ABORT_MARKER = 0;

/** What a producer sent in one go, still packed. */
export interface RecordBatch {
  readonly firstOffset: bigint;
  readonly lastOffset: bigint;
  readonly producerId: bigint;
  readonly attributes: number;
  readonly count: number;
  readonly packed: Buffer;
}

export interface KafkaRecord {
  readonly offset: bigint;
  readonly key: Buffer | null;
  readonly value: Buffer | null;
}

export interface AbortedTransaction {
  readonly producerId: bigint;
  readonly firstOffset: bigint;
}

/** Whether a partition's bytes begin in the format of Kafka 0.10 and earlier, which has no batches. */
export function isMessageSet(bytes: Buffer): boolean {
  return bytes[AT.magic] < 2;
}

/** The whole batches in a partition's bytes. A broker cuts the last one off where the fetch is full. */
export function batchesIn(bytes: Buffer): RecordBatch[] {
  const batches: RecordBatch[] = [];
  for (let rest = bytes; rest.length >= AT.records && !isMessageSet(rest);) {
    const size = PREFIX_BYTES + rest.readUInt32BE(AT.length);
    if (size > rest.length) break;
    const firstOffset = rest.readBigInt64BE(0);
    batches.push({
      firstOffset,
      lastOffset: firstOffset + BigInt(rest.readInt32BE(AT.lastOffset)),
      producerId: rest.readBigInt64BE(AT.producer),
      attributes: rest.readInt16BE(AT.attributes),
      count: rest.readInt32BE(AT.count),
      packed: rest.subarray(AT.records, size),
    });
    rest = rest.subarray(size);
  }
  return batches;
}

/**
 * The batches that a `read_committed` client passes on. A broker lists aborted transactions in the order in
 * which they ended, and any number of them may have begun before the first batch.
 */
export function committedOf(
  batches: readonly RecordBatch[],
  aborted: readonly AbortedTransaction[],
): RecordBatch[] {
  const notBegun = aborted.toSorted((a, b) => Number(b.firstOffset - a.firstOffset));
  const aborting = new Set<bigint>();
  return batches.filter((batch) => {
    while (notBegun.length > 0 && notBegun.at(-1)!.firstOffset <= batch.lastOffset) {
      aborting.add(notBegun.pop()!.producerId);
    }
    if (batch.attributes & CONTROL) {
      const [marker] = recordsIn(batch, batch.packed);
      if (marker?.key?.readInt16BE(2) === ABORT_MARKER) aborting.delete(batch.producerId);
      return false;
    }
    return !(batch.attributes & TRANSACTIONAL && aborting.has(batch.producerId));
  });
}

/** Read one at a time, since there may be millions. Throws, at once or on the way, if the batch is unreadable. */
export async function recordsOf(batch: RecordBatch): Promise<Iterable<KafkaRecord>> {
  if (batch.count === 0) return [];
  const unpack = UNPACKERS.at(batch.attributes & CODEC);
  if (!unpack) throw new Error('its compression is unknown');
  return recordsIn(batch, await unpack(batch.packed));
}

function* recordsIn({ firstOffset, count }: RecordBatch, unpacked: Buffer): Generator<KafkaRecord, void> {
  const records = new Decoder(unpacked);
  for (let read = 0; read < count; read++) {
    const bytes = records.readVarIntBytes();
    if (!bytes?.length || records.offset > unpacked.length) throw new Error('it is cut short');
    const record = new Decoder(bytes);
    record.readInt8(); // Attributes
    record.readVarLong(); // Timestamp
    const offset = firstOffset + BigInt(record.readVarInt());
    yield { offset, key: record.readVarIntBytes(), value: record.readVarIntBytes() };
  }
}
