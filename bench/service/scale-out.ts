// Two planners that share ten twins, one of which is killed; then a stress job on one worker and on two.
// Usage: node dist/bench/service/scale-out.js
import assert from 'node:assert/strict';
import { TetheredServer } from '../../src/local/tethered.js';
import { generateNetwork } from '../../src/network/generate.js';
import { parseNetwork } from '../../src/network/parse.js';
import { CLI, type PlannerClient, PlannerProcess, until } from './planner-process.js';
import { type Stack, withStack } from './stack.js';
import { killOneOfTwo } from './takeover.js';

const network = parseNetwork(generateNetwork('n10m10k2T5', 1));
const STRESS_JOB = { contenders: [{ label: 'saa' }], days: 28, replications: 32 };
/** One worker and two take turns, since a shared machine's speed drifts. */
const ROUNDS = 4;
const SIZE = { twins: 10, days: 12 };

await withStack({ SPARETWIN_THREADS: '1' }, async (stack) => {
  const victim = await PlannerProcess.start(stack.env);
  const outcome = await killOneOfTwo({
    ...stack,
    survivor: stack.planner,
    victim,
    network,
    ...SIZE,
  });
  console.log(
    `${SIZE.twins} twins × ${SIZE.days} days, one of two planners killed after ${outcome.daysBeforeKill} days: every ledger equals ` +
      `the offline one and no day closed twice. All twins were moving again ${outcome.takeoverSeconds.toFixed(1)} s later.`,
  );
  await stack.planner.stop();
  const planner = await PlannerProcess.start({ ...stack.env, SPARETWIN_THREADS: '0' });
  await compareWorkers(stack, planner).finally(() => planner.stop());
});

async function compareWorkers({ env }: Stack, planner: PlannerClient): Promise<void> {
  const reports = new Set<string>();
  const timeJob = async (label: string): Promise<number> => {
    const startedAt = performance.now();
    reports.add(await stressReport(planner));
    const seconds = (performance.now() - startedAt) / 1000;
    console.log(`Stress job, ${label}: ${seconds.toFixed(1)} s`);
    return seconds;
  };
  let [one, two] = [0, 0];
  await withWorker(env, async () => {
    for (let round = 0; round < ROUNDS; round++) {
      await withWorker(env, async () => {
        // A new worker compiles its code on the other core, which would count against two workers alone.
        await timeJob('warming up');
        two += await timeJob('two workers');
      });
      one += await timeJob('one worker');
    }
  });
  assert.equal(reports.size, 1, 'the reports differ');
  console.log(`Two workers take ${(two / one).toFixed(2)} × as long as one, and give the same report.`);
}

async function withWorker(env: Stack['env'], use: () => Promise<void>): Promise<void> {
  const worker = new TetheredServer([...CLI, 'worker', '--threads', '1'], { stopSignal: 'TERM', env });
  try {
    assert(await worker.becomesReady(() => worker.output.includes('taking jobs')), worker.output);
    await use();
  } finally {
    await worker.stop();
  }
}

async function stressReport(planner: PlannerClient): Promise<string> {
  const { job } = await planner.query<{ job: { id: string } }>(
    'mutation ($input: StressJobInput!) { job: startStressJob(input: $input) { ... on StressJob { id } } }',
    { input: { twin: 'twin-1', ...STRESS_JOB } },
  );
  const ask = async <Fields>(fields: string): Promise<Fields> =>
    (await planner.query<{ stressJob: Fields }>(`query ($id: ID!) { stressJob(id: $id) { ${fields} } }`, job))
      .stressJob;
  await until(
    'the stress job',
    async () => (await ask<{ status: string }>('status')).status !== 'RUNNING',
    200,
  );
  const { export: file } = await ask<{ export: { base64: string } }>('export(format: JSON) { base64 }');
  return file.base64;
}
