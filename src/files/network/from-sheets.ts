import { parse as parsePath } from 'node:path';
import { type Fault, fieldPath, InputError } from '../../input-error.js';
import type { Path } from '../../network/checks/finding.js';
import { INVALID_NETWORK } from '../../network/parse.js';
import { LIST_NAMES, type ListName } from '../../network/spec.js';
import { unknownId } from '../../network/unknown-id.js';
import { sheetAskedFor } from '../history/open-entries.js';
import type { ReadingOptions } from '../reading-options.js';
import { idMatcher } from '../sheets/id-matcher.js';
import { placeOf, type Sheet } from '../sheets/sheet.js';
import { TABLE_NAMES, type TableName, tableNamed } from '../sheets/table-names.js';
import { readDistanceGrid } from './distance-grid.js';
import { LIST_READERS, type Resolve, type Sourced } from './lists.js';
import { readSettings, SETTINGS_SHAPE } from './settings.js';
import { allRows, Table } from './table.js';

/** A network as its files give it, before its checks. */
export interface NetworkSource {
  readonly value: unknown;
  /** Where in the files a value came from. */
  readonly locate?: (path: Path) => string;
  /** Cells that could not be read, and are missing from `value`. */
  readonly faults: readonly Fault[];
  readonly history?: Sheet;
}

const DEFAULT_HORIZON = 7;
const REQUIRED: readonly TableName[] = ['sites', 'parts', 'settings'];

interface List {
  readonly rows: readonly Sourced[];
  readonly table?: Table;
}

/** `origin` names the folder or workbook, and the network too unless its settings do. */
export async function sourceFromSheets(
  origin: string,
  all: readonly Sheet[],
  options: ReadingOptions,
): Promise<NetworkSource> {
  const sheets = sheetsByTable(origin, all, options);
  const faults: Fault[] = [];
  const lists = new Map<unknown, List>();
  const resolve = resolverFor(lists);
  for (const name of LIST_NAMES) {
    const sheet = sheets.get(name);
    if (sheet) lists.set(name, await readList(name, sheet, resolve, faults, options));
  }
  const settingRows = await allRows(sheets.get('settings')!);
  if (settingRows.length === 0) throw new InputError(`${sheets.get('settings')!.label} is empty.`);
  const settingsTable = new Table(sheets.get('settings')!, settingRows, SETTINGS_SHAPE, faults, options);
  // Without a column, every row would be at fault for the same reason.
  if (!settingsTable.isReadable || [...lists.values()].some(({ table }) => table?.isReadable === false)) {
    throw new InputError(INVALID_NETWORK, faults);
  }
  const settings = readSettings(settingsTable, options);
  const rowsOf = (name: ListName): object[] =>
    lists
      .get(name)
      ?.rows.map(({ value }) =>
        Object.fromEntries(Object.entries(value).filter(([, cell]) => cell !== undefined)),
      ) ?? [];
  const value = {
    formatVersion: 1,
    name: parsePath(origin).name,
    horizon: DEFAULT_HORIZON,
    ...settings.fields,
    ...Object.fromEntries(LIST_NAMES.map((name) => [name, rowsOf(name)])),
  };
  const locate = (path: Path): string => {
    const sheet = sheets.get(path[0] as TableName);
    if (!sheet) return settings.placeOf(fieldPath(path.slice(0, 2))) ?? fieldPath(path);
    const { rows, table } = lists.get(path[0])!;
    const row = rows[Number(path[1])]?.row;
    if (!row) return sheet.label;
    return table?.placeOf(row, path[2] as string | undefined) ?? placeOf(sheet, row.number);
  };
  return { value, locate, faults, history: sheets.get('history') };
}

function sheetsByTable(
  origin: string,
  all: readonly Sheet[],
  options: ReadingOptions,
): Map<TableName, Sheet> {
  const sheets = new Map<TableName, Sheet>();
  const faults: Fault[] = [];
  const asked = sheetAskedFor(all, options);
  for (const sheet of all.filter((each) => each !== asked)) {
    const name = tableNamed(sheet.title);
    if (!name)
      options.onWarning?.({
        where: sheet.label,
        message: `not read: ${unknownId('table', sheet.title, TABLE_NAMES)}`,
      });
    else if (sheets.has(name))
      faults.push({ where: sheet.label, message: `holds the ${name}, as does ${sheets.get(name)!.label}` });
    else sheets.set(name, sheet);
  }
  if (asked) sheets.set('history', asked);
  for (const name of REQUIRED.filter((each) => !sheets.has(each))) {
    faults.push({
      where: origin,
      message: `no file or sheet is named ${name}; \`sparetwin init\` writes a template`,
    });
  }
  if (faults.length) throw new InputError(INVALID_NETWORK, faults);
  return sheets;
}

async function readList(
  name: ListName,
  sheet: Sheet,
  resolve: Resolve,
  faults: Fault[],
  options: ReadingOptions,
): Promise<List> {
  const rows = await allRows(sheet);
  if (rows.length === 0) {
    options.onWarning?.({ where: sheet.label, message: 'is empty' });
    return { rows: [] };
  }
  const grid = name === 'distances' ? readDistanceGrid(sheet, rows, resolve, faults, options) : undefined;
  if (grid) return { rows: grid };
  const table = new Table(sheet, rows, LIST_READERS[name], faults, options);
  return { rows: LIST_READERS[name].read(table, resolve), table };
}

/** Matches against the sites and parts in `lists`, which are read before anything refers to them. */
function resolverFor(lists: ReadonlyMap<unknown, List>): Resolve {
  const matchers: Partial<Record<'site' | 'part', ReturnType<typeof idMatcher>>> = {};
  return (kind, text) => {
    matchers[kind] ??= idMatcher(
      lists
        .get(`${kind}s`)!
        .rows.flatMap(({ value }) => (value.id ? (value as { id: string; name?: string }) : [])),
    );
    return text && (matchers[kind](text) ?? text);
  };
}
