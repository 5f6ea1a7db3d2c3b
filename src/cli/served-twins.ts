import type { Network } from '../network/network.js';
import { Feeds } from '../service/feeds/feeds.js';
import type { Log } from '../service/log.js';
import type { Services } from '../service/planner.js';
import { Database } from '../service/store/database.js';
import { stateIn } from '../service/store/states.js';
import { Networks } from '../service/twins/networks.js';
import { differencesOf } from '../twin/differences.js';

const DIFFERENCES_SHOWN = 5;

/** Only `demo` goes on inventing sales by itself. */
export async function pauseDemoFeeds(services: Services, log: Log): Promise<void> {
  const { feed } = services.get(Database);
  for (const { twinId } of await feed.findMany({
    where: { demo: true, paused: false },
    select: { twinId: true },
  })) {
    await services.get(Feeds).change(twinId, { paused: true });
    log.warn(
      { twin: twinId },
      "the demo's simulated feed is paused; resume it in the dashboard if you want it",
    );
  }
  await feed.updateMany({ where: { demo: true }, data: { demo: false } });
}

/** A stored twin goes on as it is, whatever its file says now. */
export async function warnIfUnlike(
  services: Services,
  log: Log,
  id: string,
  path: string,
  network: Network,
): Promise<void> {
  const twin = await services.get(Database).twin.findUniqueOrThrow({ where: { id } });
  if (twin.kind === 'simulated')
    log.warn({ twin: id }, 'this twin is simulated; make a real one with "sparetwin create"');
  const stored = await services.get(Networks).of(twin);
  if (JSON.stringify(stored.spec) === JSON.stringify(network.spec)) return;
  const differences = differencesOf(stored, network, stateIn(twin)).map(({ message }) => message);
  const remedy =
    differences.length > 0
      ? `apply it with "sparetwin update ${id} ${path}"`
      : 'to correct stock, send a count';
  log.warn(
    { twin: id, differenceCount: differences.length, differences: differences.slice(0, DIFFERENCES_SHOWN) },
    `${path} differs from the stored twin, and is not used; ${remedy}`,
  );
}
