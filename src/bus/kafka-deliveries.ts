import type { Batch } from 'kafkajs';
import { formatNumber } from '../format.js';
import { reasonOf } from '../runtime/retry.js';
import { type Delivery, type Gap, isBatchFull } from './bus.js';
import type { Fetched } from './kafka-fetch.js';
import type { PartitionRange } from './kafka-topics.js';
import { type KafkaRecord, recordsOf } from './record-batch.js';

/** One call to a handler. Once it is made, the partition is read up to and including `lastOffset`. */
export type Step = { readonly lastOffset: bigint } & (
  { readonly deliveries: readonly Delivery[] } | { readonly gap: Gap }
);

/** Turns what was fetched of a partition into steps, with one record batch unpacked at a time. */
export async function* stepsOf(
  fetch: Batch,
  rangeOf: (partition: number) => Promise<PartitionRange>,
): AsyncGenerator<Step> {
  const place = `${fetch.topic}/${fetch.partition}`;
  /** A fetch may begin within a record batch. */
  let next = BigInt((fetch as Batch & { fetchedOffset: string }).fetchedOffset);
  let deliveries: Delivery[] = [];
  let bytes = 0;
  const take = (): Step => {
    const step = { lastOffset: next - 1n, deliveries };
    [deliveries, bytes] = [[], 0];
    return step;
  };

  for (const fetched of fetch.messages as readonly Fetched[]) {
    if ('isOutOfRange' in fetched) {
      yield outOfRange(place, next, await rangeOf(fetch.partition));
      return;
    }
    const lastOffset = BigInt(fetched.offset);
    try {
      const records: Iterable<KafkaRecord> =
        'batch' in fetched ? await recordsOf(fetched.batch) : [{ ...fetched, offset: lastOffset }];
      for (const { offset, key, value } of records) {
        if (offset < next) continue;
        const position = `${place}/${offset}`;
        deliveries.push({ key: key?.toString() ?? null, value: value ?? Buffer.alloc(0), position });
        bytes += value?.length ?? 0;
        next = offset + 1n;
        if (isBatchFull(deliveries.length, bytes)) yield take();
      }
    } catch (error) {
      yield take();
      const cause = `could not be read, because ${reasonOf(error)}. Send them again in smaller batches.`;
      yield { lastOffset, gap: gapOf(place, next, lastOffset + 1n, cause) };
    }
    next = lastOffset + 1n;
  }
  yield take();
}

function outOfRange(place: string, wanted: bigint, { low, high }: PartitionRange): Step {
  const lastOffset = low - 1n;
  if (wanted < low) {
    const cause =
      "left Kafka before they were read, as happens when the topic's retention runs out. Send them again.";
    return { lastOffset, gap: gapOf(place, wanted, low, cause) };
  }
  if (wanted <= high) throw new Error(`The brokers disagree on where ${place} begins and ends.`);
  const reason = `${place} has been cut back or made anew, so it is read from its start. Any events that it held unread are lost.`;
  return { lastOffset, gap: { position: `${place}/${wanted}`, count: 0, reason } };
}

function gapOf(place: string, from: bigint, to: bigint, cause: string): Gap {
  const count = Number(to - from);
  const reason = `Events of ${place} from offset ${from} on, ${formatNumber(count)} at most, ${cause}`;
  return { position: `${place}/${from}`, count, reason };
}
