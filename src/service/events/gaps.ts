import type { Gap } from '../../bus/bus.js';
import type { Transaction } from '../store/database.js';

/** Long enough for someone to see the alert and have the events sent again. */
const ALERT_MS = 7 * 86_400_000;
const MAX_ALERTS = 100;

/** False if it was known already. A topic that is made anew uses its positions again, so an old row does not count. */
export async function recordGap(store: Transaction, { position, count, reason }: Gap): Promise<boolean> {
  const added = await store.$executeRaw`
    INSERT INTO "Gap" (position, count, reason) VALUES (${position}, ${count}, ${reason})
    ON CONFLICT (position) DO UPDATE SET count = excluded.count, reason = excluded.reason, "noticedAt" = now()
    WHERE "Gap".count <> excluded.count OR "Gap"."noticedAt" < now() - interval '1 hour'`;
  return added > 0;
}

/** The gaps of the last week, the latest first. Whose events they held is unknown, so they concern every twin. */
export function recentGaps(store: Transaction): Promise<(Gap & { noticedAt: Date })[]> {
  const noticedAt = { gt: new Date(Date.now() - ALERT_MS) };
  return store.gap.findMany({ where: { noticedAt }, orderBy: { noticedAt: 'desc' }, take: MAX_ALERTS });
}
