import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { type Browser, chromium } from 'playwright-core';

const PROGRAMS = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];

export const NO_CHROMIUM = 'Chromium is not on the PATH, and SPARETWIN_CHROMIUM does not name it';

export function findChromium({ SPARETWIN_CHROMIUM, PATH = '' } = process.env): string | undefined {
  const candidates = PATH.split(delimiter).flatMap((folder) => PROGRAMS.map((name) => join(folder, name)));
  return SPARETWIN_CHROMIUM || candidates.find((path) => existsSync(path));
}

export function launchChromium(): Promise<Browser> {
  const executablePath = findChromium();
  if (!executablePath) throw new Error(NO_CHROMIUM);
  return chromium.launch({ executablePath });
}
