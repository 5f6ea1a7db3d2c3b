import type { Browser } from 'playwright-core';

export const VIEWPORT = { width: 1440, height: 900 };

/** Runs in the page, whose security policy forbids the `eval` that Playwright's own waiting needs. */
const UNTIL_OPEN = `new Promise(function look(opened, failed) {
  const failure = document.querySelector('main [role=alert]');
  if (failure) return failed(new Error(failure.innerText));
  const isOpen = () => document.querySelector('main h1') && !document.querySelector('.spinning, [aria-busy=true]');
  // Twice, with a frame drawn between: one part of a page may ask for the next.
  const wasOpen = isOpen();
  requestAnimationFrame(() => setTimeout(() => (wasOpen && isOpen() ? opened() : look(opened, failed))));
})`;

export interface Opening {
  readonly seconds: number;
  /** Of the answers to its queries. */
  readonly bytes: number;
}

/** From the request for `address`, with an empty browser cache, until nothing on the page is loading. */
export async function timeOpening(browser: Browser, address: string): Promise<Opening> {
  const page = await browser.newPage({ viewport: VIEWPORT });
  const sizes: Promise<number>[] = [];
  page.on('requestfinished', (request) => {
    if (request.method() === 'POST')
      sizes.push(
        request.sizes().then(
          (each) => each.responseBodySize,
          () => 0,
        ),
      );
  });
  const start = performance.now();
  await page.goto(address, { waitUntil: 'commit' });
  await page.evaluate(UNTIL_OPEN);
  const seconds = (performance.now() - start) / 1000;
  const bytes = (await Promise.all(sizes)).reduce((sum, each) => sum + each, 0);
  await page.close();
  return { seconds, bytes };
}

/** By title, the address of each page that the navigation offers. */
export async function pagesOf(browser: Browser, url: string, twin: string): Promise<Map<string, string>> {
  const page = await browser.newPage({ viewport: VIEWPORT });
  await page.goto(`${url}/#/explorer?twin=${encodeURIComponent(twin)}`);
  await page.evaluate(UNTIL_OPEN);
  const pages = new Map<string, string>();
  for (const link of await page.locator('nav a[href^="#/"]').all())
    pages.set(await link.innerText(), `${url}/${await link.getAttribute('href')}`);
  await page.close();
  return pages;
}
