import { dateOfDay } from '../../network/calendar.js';
import type { OutputSheet } from '../sheets/write-sheets.js';
import { type ExportSource, roundTo } from './source.js';

/** Proposed, approved or open orders. The headers are those that `sparetwin send` reads back. */
export function orderSheet({ network, orders = [] }: ExportSource, hasReasons = false): OutputSheet[] {
  const supplierNames = new Map(network.suppliers.map(({ id, name }) => [id, name]));
  const dayCell = (day: number | undefined): Date | number | undefined =>
    day !== undefined && network.calendar ? new Date(dateOfDay(network.calendar, day)!) : day;
  const rows = orders.map(({ order, supplier, part, quantity, orderedOn, dueDay, saving, reason }) => {
    const { name, price } = network.parts[network.partIndex.get(part) ?? -1] ?? {};
    return [
      ...(hasReasons ? [] : [order]),
      ...[supplier, supplierNames.get(supplier ?? ''), part, name, quantity, price],
      price === undefined ? undefined : roundTo(2, price * quantity),
      ...[orderedOn, dueDay].map(dayCell),
      ...(hasReasons ? [saving === undefined ? undefined : roundTo(2, saving), reason] : []),
    ];
  });
  const header = [
    ...(hasReasons ? [] : ['order']),
    ...['supplier', 'supplierName', 'part', 'partName', 'quantity', 'price', 'value', 'orderedOn', 'dueDay'],
    ...(hasReasons ? ['saving', 'reason'] : []),
  ];
  return [{ title: hasReasons ? 'Proposals' : 'Purchase orders', header, rows }];
}
