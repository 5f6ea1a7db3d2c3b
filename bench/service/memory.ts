// A planner's memory, with its solver thread, over 1,000 days of a hosted feed through Kafka.
// Usage: node dist/bench/service/memory.js
import { formatNumber } from '../../src/format.js';
import { generateNetwork } from '../../src/network/generate.js';
import { parseNetwork } from '../../src/network/parse.js';
import { until } from './planner-process.js';
import { daysFrom, withStack } from './stack.js';

const DAYS = 1000;
const DAYS_A_ROW = 100;

await withStack({ SPARETWIN_THREADS: '1' }, async ({ planner }) => {
  await planner.createTwin('long', parseNetwork(generateNetwork('n10m10k2T5-nbd', 1)), { effort: 0.05 });
  await planner.query(
    `mutation { startFeed(twin: "long", input: { secondsPerDay: 0, lastDay: ${DAYS} }) { __typename } }`,
  );
  const megabytes = async (metric: string): Promise<number> => (await planner.metric(metric)) / 2 ** 20;
  console.log('| days | most resident, MB | least heap in use, MB |');
  for (const row of daysFrom(1, DAYS / DAYS_A_ROW)) {
    // The heap's low point is what a collection leaves, which is where a leak would show.
    let [resident, heap] = [0, Infinity];
    const sample = async (): Promise<boolean> => {
      resident = Math.max(resident, await megabytes('process_resident_memory_bytes'));
      heap = Math.min(heap, await megabytes('nodejs_heap_size_used_bytes'));
      return (await planner.closedDay('long')) >= row * DAYS_A_ROW;
    };
    await until(`day ${row * DAYS_A_ROW}`, sample, 500);
    console.log(`| to ${row * DAYS_A_ROW} | ${formatNumber(resident)} | ${formatNumber(heap)} |`);
  }
});
