import { readdirSync, readFileSync } from 'node:fs';
import { availableParallelism, cpus } from 'node:os';
import { parse } from 'csv-parse/sync';

/** The command line's arguments, of which there must be one for each of `names`. */
export function argumentsNamed(...names: string[]): string[] {
  const given = process.argv.slice(2);
  if (given.length < names.length) {
    console.error(`usage: node ${process.argv[1]} ${names.join(' ')}`);
    process.exit(1);
  }
  console.log(`${availableParallelism()} cores of ${cpus()[0].model}, Node ${process.version}\n`);
  return given;
}

/** The networks in `folder`, without `.json`, by rising size. */
export function networksIn(folder: string): string[] {
  const names = readdirSync(folder).flatMap((file) => /^([^.]+)\.json$/.exec(file)?.[1] ?? []);
  return names.sort((a, b) => a.localeCompare(b, 'en', { numeric: true }));
}

export function readRows(path: string): Record<string, string>[] {
  return parse(readFileSync(path), { columns: true });
}

/** Prints a row of a Markdown table. Rows are printed as they are measured, since a run takes minutes. */
export function printRow(...cells: readonly (string | number)[]): void {
  console.log(`| ${cells.join(' | ')} |`);
}

export function printHead(...titles: readonly string[]): void {
  printRow(...titles);
  printRow(...titles.map(() => '---'));
}

export async function timed<T>(work: () => T | Promise<T>): Promise<[result: T, seconds: number]> {
  const began = performance.now();
  const result = await work();
  return [result, (performance.now() - began) / 1000];
}

/** The most memory that this process, with its threads, has held. */
export function peakMegabytes(): number {
  return process.resourceUsage().maxRSS / 1024;
}
