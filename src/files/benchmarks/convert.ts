import { parse } from 'node:path';
import { parseUnfittedSpec } from '../../network/parse.js';
import { type Converted, datError, type DatLine } from './dat-line.js';
import { convertDimacs } from './dimacs.js';
import { convertDsirp } from './dsirp.js';
import { convertMmirp } from './mmirp.js';

/** The formats are told apart by how many numbers their first line has. */
const CONVERTERS = new Map([
  [3, convertDsirp],
  [4, convertDimacs],
  [5, convertMmirp],
]);

/** Converts the text of a DIMACS, DSIRP or MMIRP file. The network is named after `path`. */
export function convertBenchmark(text: string, path: string): Converted {
  const { base, name } = parse(path);
  const lines = text.split(/\r\n|\r|\n/).flatMap((line, at) => readLine(line, `${base}, line ${at + 1}`));
  const convert = CONVERTERS.get(lines[0]?.numbers.length);
  if (!convert) {
    throw datError(base, 'the first line must have 3 numbers (DSIRP), 4 (DIMACS) or 5 (MMIRP)');
  }
  const converted = convert(name, lines);
  parseUnfittedSpec(converted.spec);
  return converted;
}

function readLine(line: string, where: string): DatLine[] {
  if (line.trim() === '') return [];
  const words = line.trim().split(/\s+/);
  const stray = words.find((word) => !Number.isFinite(Number(word)));
  if (stray !== undefined) throw datError(where, `${JSON.stringify(stray.slice(0, 20))} is not a number`);
  return [{ where, numbers: words.map(Number) }];
}
