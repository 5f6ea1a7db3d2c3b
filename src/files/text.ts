import { isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';
import { InputError } from '../input-error.js';
import { guessCodePage } from './code-page.js';
import type { InputFile } from './input-file.js';
import type { ReadingOptions } from './reading-options.js';

const BYTE_ORDER_MARKS = [
  ['fffe0000', 'utf32le'],
  ['0000feff', 'utf32be'],
  ['fffe', 'utf16le'],
  ['feff', 'utf16be'],
] as const;

const UTF8_MARK = 'efbbbf';

const OTHER_FORMATS = [
  ['d0cf11e0', 'an old workbook (.xls), not text'],
  ['504b0304', 'a workbook or a zip archive, not text'],
  ['1f8b', 'compressed; unpack it first'],
  ['25504446', 'a PDF; export the table as CSV or .xlsx'],
] as const;

const SNIFFED_BYTES = 512;

/** A file's text, without its byte-order mark and with `\n` ending every line. */
export function decodeText(file: InputFile, { encoding, onWarning }: ReadingOptions = {}): string {
  const whole = Buffer.from(file.bytes.buffer, file.bytes.byteOffset, file.bytes.byteLength);
  const start = whole.toString('hex', 0, 4);
  // Programs put UTF-8's mark before text that is not UTF-8, so only the text itself is believed.
  const bytes = start.startsWith(UTF8_MARK) ? whole.subarray(UTF8_MARK.length / 2) : whole;
  const other = OTHER_FORMATS.find(([signature]) => start.startsWith(signature));
  if (other) throw new InputError(`${file.name} is ${other[1]}.`);
  if (encoding !== undefined && !iconv.encodingExists(encoding)) {
    throw new InputError(
      `--encoding: ${JSON.stringify(encoding)} is not a known encoding, such as windows-1256.`,
    );
  }
  const marked = BYTE_ORDER_MARKS.find(([mark]) => start.startsWith(mark))?.[1];
  const unicode = marked ?? unmarkedUtf16(bytes) ?? (isUtf8(bytes) ? 'utf8' : undefined);
  const guess = (unicode ?? encoding) ? undefined : guessCodePage(bytes);
  const text = iconv.decode(bytes, unicode ?? encoding ?? guess!.encoding);
  if (text.includes('\0')) throw new InputError(`${file.name} is not a text file.`);
  if (guess) {
    refuseIfMostlyUtf8(file.name, bytes);
    const message = `not Unicode, so read as ${guess.encoding}; if letters look wrong, as in ${JSON.stringify(guess.example)}, set --encoding`;
    onWarning?.({ where: file.name, message });
  }
  // Old exporters end a file with Ctrl-Z, and joined files keep each one's byte-order mark.
  const ended = text.endsWith('\x1a') ? text.slice(0, -1) : text;
  return ended.replaceAll('\ufeff', '').replace(/\r{1,2}\n|\r/g, '\n');
}

/** A legacy code page would garble every letter of a UTF-8 file that has a few bad bytes. */
function refuseIfMostlyUtf8(name: string, bytes: Buffer): void {
  const text = bytes.toString('utf8');
  const [bad, good] = [/\ufffd/g, /[\u00a0-\ufffc]/g].map(
    (letters) => text.length - text.replace(letters, '').length,
  );
  if (good <= bad) return;
  const line = text.slice(0, text.indexOf('\ufffd')).split('\n').length;
  throw new InputError(
    `${name} looks like UTF-8, but line ${line} is not; mend that line or set --encoding.`,
  );
}

/** Digits and separators leave every other byte of UTF-16 at zero. */
function unmarkedUtf16(bytes: Buffer): string | undefined {
  const sample = bytes.subarray(0, SNIFFED_BYTES);
  const [even, odd] = [0, 1].map((side) => sample.filter((byte, at) => byte === 0 && at % 2 === side).length);
  if (Math.max(even, odd) <= sample.length / 8) return undefined;
  return odd > even ? 'utf16le' : 'utf16be';
}
