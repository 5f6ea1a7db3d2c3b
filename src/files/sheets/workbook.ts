import { posix } from 'node:path';
import { InputError } from '../../input-error.js';
import type { InputFile } from '../input-file.js';
import { Archive } from './archive.js';
import type { Sheet } from './sheet.js';
import { type CellContext, type NumberFormat, sheetBatches, TextCollector } from './workbook-cells.js';

const WORKBOOK = 'xl/workbook.xml';
/** Excel's built-in formats that show a date. */
const DATE_FORMATS = [14, 15, 16, 17, 22];

/** The visible sheets of an .xlsx workbook. It is read as a stream, so its size costs time and not memory. */
export async function workbookSheets(file: InputFile): Promise<Sheet[]> {
  const archive = await Archive.open(file);
  if (!archive.has(WORKBOOK))
    throw new InputError(`${file.name} is not an Excel workbook; save it as .xlsx or CSV.`);
  const paths = new Map<string | undefined, string>();
  await archive.visit('xl/_rels/workbook.xml.rels', {
    open(name, { Id, Type = '', Target = '' }) {
      if (name !== 'Relationship') return;
      const path = posix.resolve('/xl', Target).slice(1);
      paths.set(Id, path).set(posix.basename(Type), path);
    },
  });
  const tabs: { title: string; path: string }[] = [];
  let countsFrom1904 = false;
  await archive.visit(WORKBOOK, {
    open(name, attributes) {
      if (name === 'workbookPr') countsFrom1904 = ['1', 'true'].includes(attributes.date1904 ?? '');
      if (name !== 'sheet' || (attributes.state ?? 'visible') !== 'visible') return;
      const link = Object.keys(attributes).find((key) => key.endsWith(':id')) ?? '';
      tabs.push({ title: attributes.name ?? '', path: paths.get(attributes[link]) ?? '' });
    },
  });
  const context: CellContext = {
    countsFrom1904,
    dates: new Map(),
    strings: await sharedStrings(archive, paths.get('sharedStrings') ?? ''),
    formats: await numberFormats(archive, paths.get('styles') ?? ''),
  };
  return tabs.map(({ title, path }) => ({
    title,
    label: `${file.name}, sheet ${title}`,
    batches: () => sheetBatches(archive, path, context),
  }));
}

async function sharedStrings(archive: Archive, path: string): Promise<string[]> {
  const strings: string[] = [];
  const collector = new TextCollector();
  await archive.visit(path, {
    open: (name) => collector.open(name),
    text: (text) => collector.text(text),
    close: (name) => (name === 'si' ? strings.push(collector.take()) : collector.close(name)),
  });
  return strings;
}

/** Each cell style's format. */
async function numberFormats(archive: Archive, path: string): Promise<NumberFormat[]> {
  const byId = new Map<number, NumberFormat>(DATE_FORMATS.map((id) => [id, 'date']));
  const formats: NumberFormat[] = [];
  let inCellStyles = false;
  await archive.visit(path, {
    open(name, { numFmtId, formatCode = '' }) {
      const id = Number(numFmtId);
      if (name === 'cellXfs') inCellStyles = true;
      else if (name === 'xf' && inCellStyles) formats.push(byId.get(id));
      else if (name === 'numFmt') byId.set(id, formatOf(formatCode));
    },
    close(name) {
      if (name === 'cellXfs') inCellStyles = false;
    },
  });
  return formats;
}

function formatOf(code: string): NumberFormat {
  // Literal text, colours and locales hold letters that mean nothing here.
  const symbols = code.slice(0, 255).replace(/"[^"]*"|\[[^\]]*\]|[\\_*]./g, '');
  if (/[dy]|mmm/i.test(symbols)) return 'date';
  return /^00+$/.test(code) ? { digits: code.length } : undefined;
}
