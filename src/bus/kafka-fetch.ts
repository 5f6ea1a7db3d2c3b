// Our own reading of a fetch's response. kafkajs's unpacks all of it at once whatever its size, overflows
// the stack on a long batch, lets aborted transactions through, and skips deleted messages without a word.
import kafkajs, { type KafkaMessage } from 'kafkajs';
import { decodeMessageSet, Decoder, fetchApi, type FetchRequest } from './kafkajs-internals.js';
import { batchesIn, committedOf, isMessageSet, type RecordBatch } from './record-batch.js';
import { UNPACKERS } from './unpack.js';

/** A consumer with this as its `rackId` is given `Fetched` in place of messages. No other is affected. */
export const PACKED_FETCH = 'sparetwin-packed-fetch';
const FIRST_VERSION_WITH_BATCHES = 4;
const OFFSET_OUT_OF_RANGE = 1;

/** kafkajs takes each for one message, and moves on to the offset after it once that is resolved. */
export type Fetched =
  | { readonly offset: string; readonly batch: RecordBatch }
  | { readonly offset: string; readonly isOutOfRange: true }
  // From a log in the old format, which is left to kafkajs.
  | KafkaMessage;

const { protocol } = fetchApi;
fetchApi.protocol = (of) => (request) => {
  if (request.rackId !== PACKED_FETCH) return protocol(of)(request);
  const exchange = protocol(of)({ ...request, rackId: '' });
  if (of.version < FIRST_VERSION_WITH_BATCHES) return exchange;
  const decode = (bytes: Buffer): Promise<object> => decodeResponse(new Decoder(bytes), of.version, request);
  return { ...exchange, response: { ...exchange.response, decode } };
};

// For the old format, in which kafkajs knows gzip alone.
for (const codec of [kafkajs.CompressionTypes.Snappy, kafkajs.CompressionTypes.LZ4] as const) {
  kafkajs.CompressionCodecs[codec] = () => ({ decompress: UNPACKERS[codec] });
}

/** Versions 4 to 11 of https://kafka.apache.org/protocol#The_Messages_Fetch. */
async function decodeResponse(response: Decoder, version: number, request: FetchRequest): Promise<object> {
  const throttleTime = response.readInt32();
  const session = version >= 7 && { errorCode: response.readInt16(), sessionId: response.readInt32() };
  const responses = await response.readArrayAsync(async () => {
    const topicName = response.readString();
    const asked = request.topics.find(({ topic }) => topic === topicName)!.partitions;
    const partitions = await response.readArrayAsync(() => decodePartition(response, version, asked));
    return { topicName, partitions };
  });
  return { ...session, responses, clientSideThrottleTime: version >= 8 ? throttleTime : 0 };
}

async function decodePartition(
  response: Decoder,
  version: number,
  asked: FetchRequest['topics'][number]['partitions'],
): Promise<object> {
  const readInt64 = (): bigint => BigInt(response.readInt64().toString());
  const [partition, errorCode] = [response.readInt32(), response.readInt16()];
  const highWatermark = String(readInt64());
  readInt64(); // Last stable offset
  if (version >= 5) readInt64(); // Log start offset
  const aborted = response.readArray(() => ({ producerId: readInt64(), firstOffset: readInt64() }));
  const preferredReadReplica = version >= 11 ? response.readInt32() : -1;
  const bytes = response.readBytes() ?? Buffer.alloc(0);

  const header = { partition, errorCode, highWatermark, preferredReadReplica };
  if (errorCode === OFFSET_OUT_OF_RANGE) {
    const { fetchOffset } = asked.find((each) => each.partition === partition)!;
    return { ...header, errorCode: 0, messages: [{ offset: fetchOffset, isOutOfRange: true }] };
  }
  if (isMessageSet(bytes)) {
    return { ...header, messages: await decodeMessageSet(new Decoder(bytes), bytes.length) };
  }
  const batches = batchesIn(bytes);
  const committed = new Set(committedOf(batches, aborted));
  // kafkajs steps over a control record by itself.
  const messages = batches.map((batch) => ({
    offset: String(batch.lastOffset),
    batch,
    isControlRecord: !committed.has(batch),
  }));
  return { ...header, messages };
}
