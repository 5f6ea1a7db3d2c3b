import { formatNumber } from '../format.js';
import { type Fault, InputError } from '../input-error.js';
import { epochDayOf } from '../network/calendar.js';
import { cellOf, type Network } from '../network/network.js';
import { MAX_UNITS } from '../network/spec.js';
import type { Entries } from './history/entries.js';
import { matchIds } from './history/match-ids.js';
import { demandSheetOf, entriesOf } from './history/open-entries.js';
import { cancelReversals } from './history/reversals.js';
import { checkedMoments, MAX_PERIODS } from './history/timeline.js';
import { readInputFile } from './input-file.js';
import type { ReadingOptions } from './reading-options.js';
import { headerFaults, unclearColumns } from './sheets/header.js';

/** Scenarios × days × sites × parts: 400 MB of figures. */
const MAX_FIGURES = 50_000_000;

/**
 * Demand by day (day 1 first), then by cell, up to the last day that the file names. Dates count from the
 * network's start date, or without one from the earliest.
 */
export async function readDemand(
  network: Network,
  path: string,
  options: ReadingOptions = {},
): Promise<Float64Array[]> {
  const entries = await readEntries(path, options);
  if (entries.texts.scenario.list.length > 1) {
    throw new InputError(`${entries.sheet.label} holds several scenarios, where one run's demand is needed.`);
  }
  return tabulate(network, entries, undefined, options)[0] ?? [];
}

/** Each scenario's demand by day, then by cell, over the network's horizon. */
export async function readScenarios(
  network: Network,
  path: string,
  options: ReadingOptions = {},
): Promise<Float64Array[][]> {
  const entries = await readEntries(path, options);
  const { sheet, layout } = entries;
  const faults = headerFaults(sheet, layout.header, layout.columns, ['scenario']);
  if (faults.length) throw unclearColumns(sheet, faults);
  const scenarios = tabulate(network, entries, network.horizon, options);
  if (scenarios.length === 0) throw new InputError(`${sheet.label} has no rows of demand.`);
  return scenarios;
}

async function readEntries(path: string, options: ReadingOptions): Promise<Entries> {
  return entriesOf(await demandSheetOf(await readInputFile(path), options), options);
}

function tabulate(
  network: Network,
  entries: Entries,
  horizon: number | undefined,
  options: ReadingOptions,
): Float64Array[][] {
  const { ids, unknown } = matchIds(entries, network.spec);
  const days = dayNumbers(network, entries, [...unknown, ...quantityFaults(entries, options)], options);
  cancelReversals(entries, days, options);
  const dayCount = horizon ?? days.reduce((a, b) => Math.max(a, b), 0);
  const order = scenarioOrder(entries.texts.scenario.list);
  const scenarioCount = order.reduce((a, b) => Math.max(a, b + 1), 0);
  const cellCount = network.siteCount * network.partCount;
  if (scenarioCount * dayCount * cellCount > MAX_FIGURES) {
    throw new InputError(
      `${entries.sheet.label}: scenarios × days × sites × parts is above the limit of ${formatNumber(MAX_FIGURES)}.`,
    );
  }
  const late = days.findIndex((day) => day > dayCount);
  if (late >= 0)
    options.onWarning?.(entries.texts.date.fault(late, `days past the horizon of ${dayCount} are not used`));

  const demand = Array.from({ length: scenarioCount }, () =>
    Array.from({ length: dayCount }, () => new Float64Array(cellCount)),
  );
  const sites = ids.depot.map((id) => network.siteIndex.get(id!)!);
  const parts = ids.part.map((id) => network.partIndex.get(id!)!);
  entries.quantity.forEach((quantity, at) => {
    const ofDay = demand[order[entries.scenario[at]]].at(days[entries.date[at]] - 1);
    if (ofDay && quantity)
      ofDay[cellOf(network, sites[entries.depot[at]], parts[entries.part[at]])] += quantity;
  });
  const firstReturn = entries.quantity.findIndex((quantity) => quantity < 0);
  if (firstReturn < 0) return demand;
  options.onWarning?.(
    entries.fault(firstReturn, "a return: it nets against that day's sales, and demand is never below 0"),
  );
  return demand.map((scenario) => scenario.map((ofDay) => ofDay.map((units) => Math.max(0, units))));
}

/** A replay needs whole units. In a wide sheet a blank is a day with no sale. */
function quantityFaults(entries: Entries, { blanks }: ReadingOptions): Fault[] {
  const isValid = (quantity: number): boolean =>
    Number.isNaN(quantity)
      ? entries.layout.across !== undefined || blanks === 'zero' || entries.faults.length > 0
      : Number.isInteger(quantity) && Math.abs(quantity) <= MAX_UNITS;
  const invalid = [...entries.quantity.keys()].filter((at) => !isValid(entries.quantity[at]));
  return invalid.slice(0, 1000).map((at) => {
    const quantity = entries.quantity[at];
    const rule = `must be a whole number up to ${formatNumber(MAX_UNITS)}, not ${quantity}`;
    return entries.fault(at, Number.isNaN(quantity) ? 'is blank' : rule);
  });
}

function dayNumbers(
  { calendar }: Network,
  entries: Entries,
  faults: readonly Fault[],
  options: ReadingOptions,
): number[] {
  const moments = checkedMoments(entries, options, faults);
  const earliest = moments.reduce((least, { value }) => Math.min(least, value), Infinity);
  const start = calendar ? epochDayOf(calendar.startDate) : earliest;
  const days = moments.map(({ isDated, value }) => (isDated ? value - start + 1 : value));
  const wrong = days.flatMap((day, at) => {
    const unit = moments[at].unit ?? entries.layout.unit ?? 'day';
    if (unit !== 'day') return entries.texts.date.fault(at, `is a ${unit}, and a replay needs days`);
    if (day < 1)
      return entries.texts.date.fault(at, `is before day 1${calendar ? `, ${calendar.startDate}` : ''}`);
    return day > MAX_PERIODS
      ? entries.texts.date.fault(at, `is past the limit of ${formatNumber(MAX_PERIODS)} days`)
      : [];
  });
  if (wrong.length) throw new InputError(`${entries.sheet.label} cannot be read as demand.`, wrong);
  return days;
}

/** Numbered scenarios stand in their order, whatever the rows'; named ones as they come. */
function scenarioOrder(names: readonly string[]): number[] {
  if (!names.every((name) => /^\d+$/.test(name))) return [...names.keys()];
  const ranks = new Map(
    [...new Set(names.map(Number))].sort((a, b) => a - b).map((number, rank) => [number, rank]),
  );
  return names.map((name) => ranks.get(Number(name))!);
}
