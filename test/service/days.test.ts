import { afterAll, beforeAll, expect, test } from 'vitest';
import { InProcessBus } from '../../src/bus/in-process-bus.js';
import { Feeds } from '../../src/service/feeds/feeds.js';
import { Database } from '../../src/service/store/database.js';
import { Twins } from '../../src/service/twins/twins.js';
import { verifyTwin } from '../../src/service/twins/verify.js';
import { startTestPlanner, untilClosed } from '../support/planner.js';
import { tinyNetwork } from '../support/tiny-network.js';
import { offlineLedger, QUICK, storedLedger } from './support.js';

const network = tinyNetwork();
const bus = new InProcessBus();
let planner;
beforeAll(async () => void (planner = await startTestPlanner({}, { bus })));
afterAll(() => planner.stop());

test('a hosted feed gives the offline ledger', async () => {
  await planner.get(Twins).create('fed', network, { settings: QUICK });
  await planner.get(Feeds).start('fed', { secondsPerDay: 0, lastDay: 12 });
  await untilClosed(planner, 'fed', 12);
  expect(await storedLedger(planner, 'fed')).toBe(await offlineLedger(network, { days: 12 }));
  expect(await verifyTwin(planner.get(Database), 'fed')).toEqual({ firstDay: 1, lastDay: 12 });
});
