import { isDeepStrictEqual } from 'node:util';
import type { Environment } from '../bus/kafka-settings.js';
import { formatNumber } from '../format.js';
import { InputError } from '../input-error.js';
import { dataDirOf } from '../local/database.js';
import { dateOfDay } from '../network/calendar.js';
import type { Network } from '../network/network.js';
import { configFrom } from '../service/config.js';
import { type FeedOptions, Feeds } from '../service/feeds/feeds.js';
import { createLog, type Log } from '../service/log.js';
import { type Planner, startPlanner } from '../service/planner.js';
import { Database } from '../service/store/database.js';
import { read } from '../service/store/documents.js';
import { Notices } from '../service/store/notices.js';
import { Twins } from '../service/twins/twins.js';
import { kpisOf, type Tally } from '../twin/kpis.js';
import type { TwinSettings } from '../twin/settings.js';

export interface Demo {
  readonly id: string;
  readonly network: Network;
  /** The example of version 0.1.0. A twin that was created from it goes on with it. */
  readonly formerNetwork?: Network;
  readonly settings: TwinSettings;
  readonly feed: FeedOptions & { readonly lastDay: number };
}

/** Starts a planner with the demo's twin and feed, and prints its address and then each day that closes. */
export async function startDemo(env: Environment, asked: Demo): Promise<Planner> {
  const log = createLog(env.SPARETWIN_LOG_LEVEL ? configFrom(env).logLevel : 'warn', process.stderr);
  const planner = await startPlanner({ env, log });
  try {
    const demo = await asStored(planner, asked);
    const closedDay = await openTwin(planner, demo);
    if (closedDay < demo.feed.lastDay) await openFeed(planner, demo);
    console.log(`
${demo.network.name}: ${demo.network.siteCount - 1} depots and ${demo.network.partCount} parts, on ${demo.feed.trace ? 'replayed' : 'simulated'} demand

  Dashboard  ${planner.url}
  Database   ${env.DATABASE_URL ? 'DATABASE_URL' : `embedded Postgres in ${dataDirOf(env)}`}
  Events     ${env.KAFKA_BROKERS ? `Kafka at ${env.KAFKA_BROKERS}` : 'in this process'}

${progress(demo, closedDay)}`);
    printDays(planner, demo, closedDay, log);
    return planner;
  } catch (error) {
    await planner.stop();
    throw error;
  }
}

async function asStored(planner: Planner, demo: Demo): Promise<Demo> {
  const { id, formerNetwork: network } = demo;
  const isFormer =
    network &&
    (await planner.get(Database).twin.count({ where: { id, network: JSON.stringify(network.spec) } }));
  return isFormer ? { ...demo, network } : demo;
}

function progress({ feed }: Demo, closedDay: number): string {
  if (closedDay >= feed.lastDay)
    return `The feed has ended with day ${closedDay}. Ctrl-C stops the dashboard.`;
  const start = `${closedDay > 0 ? 'Resuming' : 'Starting'} with day ${closedDay + 1}`;
  return `${start}${feed.paused ? ', once the feed is resumed in the dashboard' : ''}. Ctrl-C stops.`;
}

/** Creates the twin unless it is stored, and returns its last closed day. */
async function openTwin(planner: Planner, { id, network, settings }: Demo): Promise<number> {
  await planner.get(Twins).createIfAbsent(id, network, { settings, kind: 'simulated' });
  const stored = await planner.get(Database).twin.findUniqueOrThrow({ where: { id } });
  const remedy = 'Name a new twin with --twin ID.';
  if (stored.kind !== 'simulated')
    throw new InputError(`The twin "${id}" is not simulated, and the demo's sales are invented. ${remedy}`);
  if (stored.network !== JSON.stringify(network.spec)) {
    throw new InputError(`The twin "${id}" was created from a different network or history. ${remedy}`);
  }
  if (!isDeepStrictEqual(read(stored, 'settings'), settings)) {
    console.error(`warning: the twin "${id}" keeps the policy settings that it was created with. ${remedy}`);
  }
  return stored.day;
}

/** A stored feed of the same world goes on, with any shocks that were injected into it. */
async function openFeed(planner: Planner, { id, feed }: Demo): Promise<void> {
  const stored = await planner.get(Database).feed.findUnique({ where: { twinId: id } });
  const { seed, lastDay, trace, shocks = [], secondsPerDay, paused } = feed;
  const isSameWorld =
    stored !== null &&
    stored.seed === seed &&
    (stored.lastDay ?? Infinity) === lastDay &&
    stored.trace === (trace ? JSON.stringify(trace.map((demand) => [...demand])) : null) &&
    isDeepStrictEqual(read(stored, 'shocks').slice(0, shocks.length), shocks);
  if (isSameWorld) await planner.get(Feeds).change(id, { secondsPerDay, paused });
  else await planner.get(Feeds).start(id, feed);
  await planner.get(Database).feed.updateMany({ where: { twinId: id }, data: { demo: true } });
}

/** Each notice prints all the days since the last one printed, so one that is missed loses no line. */
function printDays(planner: Planner, demo: Demo, printedDay: number, log: Log): void {
  const printNew = async (): Promise<void> => {
    const where = { twinId: demo.id, scope: 'total', day: { gt: printedDay } } as const;
    for (const tally of await planner.get(Database).tally.findMany({ where, orderBy: { day: 'asc' } })) {
      printedDay = tally.day;
      console.log(dayLine(demo.network, tally));
      if (printedDay === demo.feed.lastDay) console.log(progress(demo, printedDay));
    }
  };
  let printing = Promise.resolve();
  const print = (): void => {
    printing = printing
      .then(printNew)
      .catch((reason: unknown) => log.debug({ reason }, 'a day was not read'));
  };
  planner.get(Notices).on((notice) => {
    if (notice.kind === 'day-closed' && notice.twin === demo.id) print();
  });
  print();
}

function dayLine(network: Network, tally: Tally & { day: number }): string {
  const kpis = kpisOf(tally);
  const figure = (value: number, width: number): string => formatNumber(value).padStart(width);
  return [
    `Day ${String(tally.day).padStart(3)}`,
    dateOfDay(network.calendar, tally.day),
    `${figure(kpis.km, 5)} km`,
    `${figure(kpis.unitsDemanded, 3)} demanded`,
    `${figure(kpis.unitsTransshipped, 2)} transshipped`,
    `${figure(kpis.unitsSubstituted, 2)} substituted`,
    `${figure(kpis.unitsLost, 2)} lost`,
    `cost ${figure(kpis.cost.total, 6)}`,
  ]
    .filter(Boolean)
    .join('  ');
}
