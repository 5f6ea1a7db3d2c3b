// Time and memory of one solve with the paper's 20 replications, 20 scenarios and 800 for evaluation.
import { planSummary } from '../../src/cli/plan-summary.js';
import { readNetwork } from '../../src/files/read-network.js';
import { formatNumber } from '../../src/format.js';
import { solve } from '../../src/runtime/solve.js';
import { argumentsNamed, peakMegabytes, timed } from './harness.js';

const [path] = argumentsNamed('NETWORK');
const [plan, seconds] = await timed(async () => solve(await readNetwork(path)));
console.log(planSummary(plan));
console.log(`${formatNumber(seconds, 1)} s, ${formatNumber(peakMegabytes())} MB`);
