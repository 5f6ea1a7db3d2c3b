import { dateOfDay } from '../../network/calendar.js';
import { cellOf, type Network } from '../../network/network.js';
import { type ItemSpec, type NetworkSpec, ROW_SCHEMAS, serviceTargetSchema } from '../../network/spec.js';
import { withoutStalePricing } from '../../twin/master-data.js';
import { SETTINGS } from '../network/settings.js';
import type { OutputSheet } from '../sheets/write-sheets.js';

type Row = Readonly<Record<string, unknown>>;
type OutputCell = OutputSheet['rows'][number][number];

const columnsOf = ({ shape }: { shape: object }): string[] => Object.keys(shape);

/**
 * A twin's master data, as the tables that an update reads. Costs that follow from prices are blank, and so is a
 * demand that a mean cannot stand for: an update keeps both.
 */
export function networkSheets(network: Network, stock: ArrayLike<number>): OutputSheet[] {
  const spec = withoutStalePricing(network.spec, network.spec);
  const dayCell = (day: number): OutputCell => dateCell(dateOfDay(spec.calendar, day)) ?? day;
  const items = spec.items.map((item) => ({
    ...item,
    stock: stock[cellOf(network, network.siteIndex.get(item.site)!, network.partIndex.get(item.part)!)],
    demand: plainMeanOf(item),
  }));
  const orders = spec.openOrders?.map((order) => ({ ...order, dueDay: dayCell(order.dueDay) }));
  const suppliers = spec.suppliers?.map((each) => ({
    ...each,
    firstDay: each.firstDay && dayCell(each.firstDay),
  }));
  return [
    sheetOf('settings', ['setting', 'value'], settingsOf(spec)),
    sheetOf('sites', columnsOf(ROW_SCHEMAS.sites), spec.sites),
    sheetOf('parts', columnsOf(ROW_SCHEMAS.parts.omit({ forecast: true })), spec.parts),
    sheetOf('items', columnsOf(ROW_SCHEMAS.items.omit({ evidenceDays: true })), items),
    sheetOf('substitutions', columnsOf(ROW_SCHEMAS.substitutions), spec.substitutions),
    sheetOf('suppliers', columnsOf(ROW_SCHEMAS.suppliers), suppliers),
    sheetOf('sourcing', columnsOf(ROW_SCHEMAS.sourcing), spec.sourcing),
    sheetOf('supply', ['part', 'quantity', 'everyDays', 'firstDay'], spec.supply?.flatMap(lotsOf)),
    sheetOf('openOrders', columnsOf(ROW_SCHEMAS.openOrders), orders),
    sheetOf('distances', columnsOf(ROW_SCHEMAS.distances), spec.distances),
    sheetOf('serviceTargets', columnsOf(serviceTargetSchema), spec.serviceTargets),
  ];
}

function sheetOf(title: string, header: readonly string[], rows: readonly Row[] = []): OutputSheet {
  return { title, header, rows: rows.map((row) => header.map((column) => cellFor(row[column]))) };
}

function cellFor(value: unknown): OutputCell {
  if (Array.isArray(value)) return value.join(', ') || undefined;
  return typeof value === 'boolean' ? (value ? 'yes' : 'no') : (value as OutputCell);
}

function dateCell(date: string | undefined): Date | undefined {
  return date === undefined ? undefined : new Date(date);
}

function settingsOf(spec: NetworkSpec): Row[] {
  return Object.entries(SETTINGS).map(([setting, [path, kind]]) => {
    const value = path
      .split('.')
      .reduce<unknown>((group, field) => (group as Row | undefined)?.[field], spec);
    return { setting, value: kind === 'date' ? dateCell(value as string | undefined) : value };
  });
}

function plainMeanOf({ demand, evidenceDays }: ItemSpec): number | undefined {
  const isPlain = !evidenceDays && !Array.isArray(demand) && demand?.kind === 'poisson' && demand.rate > 0;
  return isPlain ? demand.rate : undefined;
}

/** A row for each delivery of the cycle, or one of 0 units if it has none. */
function lotsOf({ part, quantities }: NonNullable<NetworkSpec['supply']>[number]): Row[] {
  const lots = quantities.map((quantity, at) => ({
    part,
    quantity,
    everyDays: quantities.length,
    firstDay: at + 1,
  }));
  const filled = lots.filter(({ quantity }) => quantity > 0);
  return filled.length > 0 ? filled : lots.slice(0, 1);
}
