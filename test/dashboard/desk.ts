import { expect } from 'vitest';
import { idOfSite } from './distributor.js';
import { press, region, textOf } from './support.js';

/** What an operator does on the page, with nothing but its labels to go by. */
export function deskOf(page) {
  const dialog = page.getByRole('dialog');
  const openDay = region(page, 'The open day');

  async function fill(scope, fields) {
    for (const [label, value] of Object.entries(fields)) {
      const field = scope.getByLabel(label, { exact: true });
      const isSelect = await field.evaluate(({ tagName }) => tagName === 'SELECT');
      await (isSelect ? field.selectOption({ label: value }) : field.fill(String(value)));
    }
  }

  /** The dialog's verdict, once it has been closed. */
  async function done() {
    await dialog.getByRole('button', { name: 'Done' }).waitFor();
    const text = (await dialog.innerText()).replaceAll(/\s+/g, ' ');
    await press(dialog, 'Done');
    return text;
  }

  return {
    fill,
    open: (view) => page.getByRole('navigation').getByRole('link', { name: view }).click(),
    stop: (depot) => region(page, 'Who drives where').getByRole('listitem', { name: depot }),

    async record(form, fields) {
      await press(page, form);
      await fill(dialog, fields);
      await press(dialog, 'Record');
      return done();
    },

    async send(file, button = 'Send') {
      await press(page, 'Send sales, counts or receipts');
      await dialog.getByLabel(/^File/).setInputFiles(file);
      await press(dialog, 'Preview');
      await textOf(dialog).toMatch(/To send|No new/);
      if ((await dialog.innerText()).includes('To send')) await press(dialog, button);
      return done();
    },

    async release() {
      await press(openDay, 'Release loads');
      await textOf(openDay).toContain('Loads are final');
    },

    /** The lines of the drivers' sheets as they come out of the printer: depot, action, part and units. */
    async printedLines() {
      await page.evaluate(() => dispatchEvent(new Event('beforeprint')));
      await page.emulateMedia({ media: 'print' });
      const stops = await page.locator('section:visible').allInnerTexts();
      expect(await page.locator('body').innerText()).not.toContain('Provisional');
      await page.emulateMedia({ media: 'screen' });
      await page.evaluate(() => dispatchEvent(new Event('afterprint')));
      return stops.flatMap((text) => {
        const [title, ...tasks] = text.split(/\n+(?=DROP|PICK UP)/);
        return tasks.flatMap((task) =>
          [...task.matchAll(/^(\S+)\n.*\n(\d+)$/gm)].map(([, part, units]) => [
            idOfSite(title.replace(/^\d+\. /, '')),
            task.startsWith('DROP') ? 'Drop' : 'Pick up',
            part,
            Number(units),
          ]),
        );
      });
    },

    async close(next) {
      await press(openDay, 'Close the day');
      await dialog.getByRole('button', { name: /^Close \w/ }).click();
      await openDay.getByRole('heading', { name: next }).waitFor();
    },

    /** Previews a change of master data, applies it, and returns the differences that were shown. */
    async apply() {
      await press(page, 'Preview');
      await textOf(page.locator('main')).toContain('Nothing has changed yet');
      const differences = await region(page, 'Differences').getByRole('listitem').allInnerTexts();
      await press(page, 'Apply');
      await textOf(region(page, 'Differences')).toContain('Applied');
      return differences;
    },
  };
}
