import { parse } from 'csv-parse/sync';
import { cellOf, type Network } from '../network/network.js';
import { readInputFile } from './input-file.js';
import type { ReadingOptions } from './reading-options.js';

async function rowsOf(path: string): Promise<Record<string, string>[]> {
  return parse(Buffer.from((await readInputFile(path)).bytes), { columns: true, bom: true });
}

function byDay(network: Network, rows: Record<string, string>[], days: number): Float64Array[] {
  const demand = Array.from({ length: days }, () => new Float64Array(network.siteCount * network.partCount));
  for (const { day, depot, part, quantity } of rows) {
    const cell = cellOf(network, network.siteIndex.get(depot)!, network.partIndex.get(part)!);
    if (Number(day) <= days) demand[Number(day) - 1][cell] += Number(quantity);
  }
  return demand;
}

/** Demand by day (day 1 first), then by cell, up to the last day that the file names. */
export async function readDemand(
  network: Network,
  path: string,
  _options: ReadingOptions = {},
): Promise<Float64Array[]> {
  const rows = await rowsOf(path);
  return byDay(
    network,
    rows,
    rows.reduce((last, row) => Math.max(last, Number(row.day)), 0),
  );
}

/** Each scenario's demand by day, then by cell, over the network's horizon. */
export async function readScenarios(
  network: Network,
  path: string,
  _options: ReadingOptions = {},
): Promise<Float64Array[][]> {
  const rows = await rowsOf(path);
  const names = [...new Set(rows.map((row) => row.scenario))];
  return names.map((name) =>
    byDay(
      network,
      rows.filter((row) => row.scenario === name),
      network.horizon,
    ),
  );
}
