import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Browser } from 'playwright-core';
import { startPostgres } from '../../src/local/postgres.js';
import type { Network } from '../../src/network/network.js';
import { Feeds } from '../../src/service/feeds/feeds.js';
import { type Planner, startPlanner } from '../../src/service/planner.js';
import { Database } from '../../src/service/store/database.js';
import { Twins } from '../../src/service/twins/twins.js';
import type { TwinSettings } from '../../src/twin/settings.js';
import { launchChromium } from './chromium.js';

interface Scene {
  readonly id: string;
  readonly network: Network;
  readonly settings: Partial<TwinSettings>;
  /** Days to simulate. With 0 the twin is a real one, which has no feed. */
  readonly days: number;
  readonly threadModule?: string;
}

/** Runs a twin for some days on a planner and a database of its own, and hands `use` a browser for it. */
export async function withTwin(
  scene: Scene,
  use: (browser: Browser, url: string) => Promise<void>,
): Promise<void> {
  const browser = await launchChromium();
  const dataDir = mkdtempSync(join(tmpdir(), 'sparetwin-dashboard-'));
  const postgres = await startPostgres({ dataDir, settings: { fsync: 'off' } });
  const planner = await startPlanner({
    env: { PORT: '0', DATABASE_URL: postgres.url, SPARETWIN_LOG_LEVEL: 'error' },
    config: { threadModule: scene.threadModule },
  });
  try {
    await fill(planner, scene);
    await use(browser, planner.url);
  } finally {
    await browser.close();
    await planner.stop();
    await postgres.stop();
    rmSync(dataDir, { recursive: true, force: true });
  }
}

async function fill(planner: Planner, { id, network, settings, days }: Scene): Promise<void> {
  await planner.get(Twins).create(id, network, { settings, kind: days > 0 ? 'simulated' : 'real' });
  if (days === 0) return;
  await planner.get(Feeds).start(id, { secondsPerDay: 0, lastDay: days });
  const planned = { where: { id, plannedDay: { gt: days } } };
  while ((await planner.get(Database).twin.count(planned)) === 0) await sleep(500);
  await planner.get(Feeds).start(id, { paused: true });
}
