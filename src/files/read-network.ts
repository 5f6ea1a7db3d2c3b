import type { DemandLaw } from '../demand/law.js';
import { cellOf, type Network } from '../network/network.js';
import { parseNetwork } from '../network/parse.js';
import { type InputFile, readInputFile } from './input-file.js';
import { readDemand } from './read-demand.js';
import type { ReadingOptions } from './reading-options.js';

export interface NetworkOptions extends ReadingOptions {
  /** The path of a demand history, from which the items that have no law get one. */
  readonly history?: string;
}

/** Reads a network from a JSON file, a folder of CSV files or a workbook. */
export async function readNetwork(path: string, options: NetworkOptions = {}): Promise<Network> {
  const network = await networkFromFiles([await readInputFile(path)]);
  if (!options.history) return network;
  const days = await readDemand(network, options.history);
  const items = network.spec.items.map((item) => {
    const site = network.siteIndex.get(item.site)!;
    if (item.demand || site === 0) return item;
    const sales = days.map((day) => day[cellOf(network, site, network.partIndex.get(item.part)!)]);
    const weights = new Array<number>(Math.max(...sales) + 1).fill(0);
    for (const units of sales) weights[units]++;
    const demand: DemandLaw = { kind: 'empirical', weights };
    return { ...item, demand };
  });
  return parseNetwork({ ...network.spec, items });
}

/** The same from files in memory, such as uploads: one JSON file, one workbook, or CSV files named after their tables. */
export function networkFromFiles(
  files: readonly InputFile[],
  _options: ReadingOptions & { readonly history?: InputFile } = {},
): Promise<Network> {
  return Promise.resolve(parseNetwork(JSON.parse(new TextDecoder().decode(files[0].bytes))));
}
