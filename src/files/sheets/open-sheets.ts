import iconv from 'iconv-lite';
import { InputError } from '../../input-error.js';
import { type InputFile, refuseIfTooLarge } from '../input-file.js';
import type { ReadingOptions } from '../reading-options.js';
import { decodeText } from '../text.js';
import { csvSheet } from './csv.js';
import type { Sheet } from './sheet.js';

const ZIP = '504b0304';
const OLD_OFFICE = 'd0cf11e0';
const SNIFFED = 4096;
const EXCEL_2003_XML = /<(\w+:)?Workbook[\s>]/;
const WEB_PAGE = /^\s*(<(!doctype html|html|head|meta|body|style|table|div|\?xml|!--)|mime-version:)/i;

const signatureOf = ({ bytes }: InputFile): string => Buffer.from(bytes.subarray(0, 4)).toString('hex');

/** Judged by its bytes: a file's extension is often wrong. */
export function isWorkbook(file: InputFile): boolean {
  return [ZIP, OLD_OFFICE].includes(signatureOf(file));
}

/** A workbook's sheets, or a text file or a web page as one sheet. */
export async function openSheets(file: InputFile, options: ReadingOptions): Promise<Sheet[]> {
  refuseIfTooLarge(file.name, file.bytes.length);
  if (signatureOf(file) === ZIP) return zippedSheets(file);
  const start = Buffer.from(file.bytes.subarray(0, SNIFFED)).toString('latin1');
  if (isWorkbook(file) || (/^\W*<\?xml/.test(start) && EXCEL_2003_XML.test(start)))
    return (await import('./other-workbooks.js')).otherWorkbookSheets(file);
  const charset = /^\W*(<|mime-version:).*?charset=(?:3D)?["']?([\w-]+)/is.exec(start)?.[2] ?? '';
  const declared = iconv.encodingExists(charset) && !/^utf/i.test(charset) ? charset : undefined;
  const text = decodeText(unquoted(file, start), { ...options, encoding: options.encoding ?? declared });
  if (!WEB_PAGE.test(text.slice(0, SNIFFED))) return [csvSheet(file.name, text)];
  return [(await import('./web-page.js')).webPageSheet(file.name, text)];
}

async function zippedSheets(file: InputFile): Promise<Sheet[]> {
  const [{ Archive }, { WORKBOOK, workbookSheets }] = await Promise.all([
    import('./archive.js'),
    import('./workbook.js'),
  ]);
  const archive = await Archive.open(file);
  if (archive.has(WORKBOOK)) return workbookSheets(file.name, archive);
  const { OPEN_DOCUMENT, otherWorkbookSheets } = await import('./other-workbooks.js');
  if (archive.has(OPEN_DOCUMENT) || archive.has('xl/workbook.bin')) return otherWorkbookSheets(file, archive);
  throw new InputError(`${file.name} is not an Excel workbook; save it as .xlsx or CSV.`);
}

/** A web archive (.mhtml, as SAP exports) may spell its bytes as `=C3=A9`. */
function unquoted(file: InputFile, start: string): InputFile {
  if (!/^mime-version:.*quoted-printable/is.test(start)) return file;
  const text = Buffer.from(file.bytes)
    .toString('latin1')
    .replace(/=(\r?\n|[\dA-F]{2})/g, (_, code: string) =>
      code.trim() ? String.fromCharCode(parseInt(code, 16)) : '',
    );
  return { name: file.name, bytes: Buffer.from(text, 'latin1') };
}
