// Retakes docs/screenshot.png: the example, run as a real twin until the middle of a day.
// Usage: npm run build && node dashboard/screenshot.js
import { withTwin } from '../dist/bench/dashboard/stage.js';
import { realisedDemand } from '../dist/src/demand/sampling.js';
import { readNetwork } from '../dist/src/files/read-network.js';
import { lawsOn } from '../dist/src/network/network.js';
import { parseNetwork } from '../dist/src/network/parse.js';
import { packagePath } from '../dist/src/runtime/package-root.js';
import { demandReports } from '../dist/src/twin/events.js';

/** One on which vehicles go out. */
const OPEN_DAY = 6;
const { spec } = await readNetwork(packagePath('examples/morocco-buying.json'));
const startDate = new Date(Date.now() - (OPEN_DAY - 1) * 86_400_000).toISOString().split('T')[0];
const network = parseNetwork({ ...spec, timing: 'loads-first', calendar: { startDate } });
const reportsOn = (day) =>
  demandReports(network, 'morocco', day, realisedDemand(lawsOn(network, day), 1, day));

await withTwin({ id: 'morocco', network, settings: {}, days: 0 }, async (browser, url) => {
  const page = await browser.newPage({ viewport: { width: 1440, height: 960 }, deviceScaleFactor: 1.5 });
  page.setDefaultTimeout(90_000);
  const query = 'mutation($event: JSON!) { reportEvent(event: $event) { __typename } }';
  const report = (event) => page.request.post(`${url}/graphql`, { data: { query, variables: { event } } });

  for (let day = 1; day < OPEN_DAY; day++) for (const event of reportsOn(day)) await report(event);
  await page.goto(url);
  await page.getByRole('heading', { name: ` ${new Date().getUTCDate()} ` }).waitFor();
  await page.getByRole('button', { name: 'Release loads' }).click();
  await page.getByRole('button', { name: 'In full' }).first().click();
  for (const event of reportsOn(OPEN_DAY).slice(0, 8)) await report({ ...event, type: 'sales.recorded' });
  await page.getByText('at 8 of 12 open depots').waitFor();
  await page.evaluate('scrollTo(0, 0), document.fonts.ready');
  await page.mouse.move(0, 0);
  await page.screenshot({ path: packagePath('docs/screenshot.png') });
});
