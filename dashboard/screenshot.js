// Retakes docs/screenshot.png from the example. Usage: npm run build && node dashboard/screenshot.js
import { withTwin } from '../dist/bench/dashboard/stage.js';
import { readNetwork } from '../dist/src/files/read-network.js';
import { packagePath } from '../dist/src/runtime/package-root.js';

const network = await readNetwork(packagePath('examples/morocco.json'));

await withTwin({ id: 'morocco', network, settings: {}, days: 28 }, async (browser, url) => {
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 }, deviceScaleFactor: 1.5 });
  await page.goto(`${url}/#/plan?twin=morocco&vehicle=1`);
  await page.locator('.land').waitFor();
  await page.locator('.stops').waitFor();
  await page.evaluate('document.fonts.ready');
  await page.screenshot({ path: packagePath('docs/screenshot.png') });
});
