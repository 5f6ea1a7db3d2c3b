// node dist/bench/dashboard/overview.js [URL TWIN]
// Times the overview of 365 days from an empty browser cache. Without arguments it first runs a twin of
// 50 depots and 40 parts for 365 days.
import { fileURLToPath } from 'node:url';
import type { Browser } from 'playwright-core';
import { formatNumber } from '../../src/format.js';
import { generateNetwork } from '../../src/network/generate.js';
import { parseNetwork } from '../../src/network/parse.js';
import { launchChromium } from './chromium.js';
import { withTwin } from './stage.js';
import { DAYS } from './year-thread.js';

const LOADS = 5;
const COST_KINDS = 5;

/** Runs in the page, whose security policy forbids the `eval` that Playwright's own waiting needs. */
const UNTIL_PAINTED = `new Promise(function look(painted) {
  const bars = document.querySelectorAll('.chart [aria-label=rect] rect').length;
  const isDrawn = bars === ${DAYS * COST_KINDS} && !document.querySelector('.spinning');
  requestAnimationFrame(() => (isDrawn ? setTimeout(painted) : look(painted)));
})`;

/** Seconds from the request for the page until the year's last bar is drawn and nothing is loading. */
async function timeLoad(browser: Browser, url: string, twin: string): Promise<number> {
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
  const start = performance.now();
  await page.goto(`${url}/#/overview?twin=${encodeURIComponent(twin)}&period=${DAYS}`, {
    waitUntil: 'commit',
  });
  await page.evaluate(UNTIL_PAINTED);
  const seconds = (performance.now() - start) / 1000;
  await page.close();
  return seconds;
}

async function report(browser: Browser, url: string, twin: string): Promise<void> {
  const seconds: number[] = [];
  while (seconds.length < LOADS) seconds.push(await timeLoad(browser, url, twin));
  const median = seconds.toSorted((a, b) => a - b)[Math.floor(LOADS / 2)];
  console.log(`Loads, in order: ${seconds.map((each) => formatNumber(each, 2)).join(', ')} s`);
  console.log(`Median: ${formatNumber(median, 2)} s`);
}

const [url, twin] = process.argv.slice(2);
if (url) {
  if (!twin) throw new Error('Name a twin after the address.');
  const browser = await launchChromium();
  await report(browser, url, twin).finally(() => browser.close());
} else {
  const id = 'n50m40k3T7-spd';
  console.log(`Running ${id} for ${DAYS} days…`);
  const network = parseNetwork(generateNetwork(id, 1));
  const settings = { policy: 'order-up-to', effort: 0.05 };
  const threadModule = fileURLToPath(new URL('year-thread.js', import.meta.url));
  await withTwin({ id, network, settings, days: DAYS, threadModule }, (browser, url) =>
    report(browser, url, id),
  );
}
