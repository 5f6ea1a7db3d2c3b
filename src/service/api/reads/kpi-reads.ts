import { Injectable } from '@nestjs/common';
import { kpisOf, sumTallies, type Tally, TALLY_FIELDS } from '../../../twin/kpis.js';
import { mapInTurns } from '../../in-turns.js';
import { Database } from '../../store/database.js';
import { Prisma } from '../../store/generated/client.js';
import { addPartTallies } from '../../store/part-tallies.js';
import type { Period } from '../arguments.js';
import type { Kpis } from '../types/kpis.js';
import { batched, byDay, type DayKey } from './batch.js';

interface SumKey extends Period {
  readonly twinId: string;
  readonly scope: 'total' | 'site' | 'part';
}

type SumRow = Tally & { position: number; subject: number };

const SUMS = Prisma.raw(TALLY_FIELDS.map((field) => `sum(t."${field}") AS "${field}"`).join(', '));

/** Days whose parts' figures are read at once. */
const DAYS_A_READ = 30;

function kpisView(tally: Tally = sumTallies([])): Kpis {
  const kpis = kpisOf(tally);
  return { ...kpis, totalCost: kpis.cost.total };
}

/** But for the parts', Postgres does the adding, so a year of days costs the planner no more than one. */
@Injectable()
export class KpiReads {
  constructor(private readonly database: Database) {}

  private readonly totals = byDay((where) =>
    this.database.tally.findMany({ where: { ...where, scope: 'total' }, omit: { byPart: true } }),
  );

  private readonly sums = batched<SumKey, SumKey & { bySubject: Tally[] }>(
    ['twinId', 'scope', 'fromDay', 'toDay'],
    async (keys) => {
      const asked = JSON.stringify(keys.map((key, position) => ({ ...key, position })));
      const rows = await this.database.$queryRaw<SumRow[]>`
        SELECT k.position, sums.*
        FROM json_to_recordset(${asked}::json)
          AS k(position int, "twinId" text, scope "TallyScope", "fromDay" int, "toDay" int),
        LATERAL (
          SELECT t.subject, ${SUMS} FROM "Tally" t
          WHERE t."twinId" = k."twinId" AND t.scope = k.scope AND t.day BETWEEN k."fromDay" AND k."toDay"
          GROUP BY t.subject
        ) sums`;
      const answers = keys.map((key) => ({ ...key, bySubject: [] as Tally[] }));
      for (const row of rows) answers[row.position].bySubject[row.subject] = row;
      for (const answer of answers) if (answer.scope === 'part') await this.addPacked(answer);
      return answers;
    },
  );

  async onDay(key: DayKey): Promise<Kpis | undefined> {
    const tally = await this.totals(key);
    return tally && kpisView(tally);
  }

  /** The figures over `period` of each site or part, by its place in the roster. The total's is 0. */
  async over(twinId: string, scope: SumKey['scope'], period: Period): Promise<(subject: number) => Kpis> {
    const { bySubject } = (await this.sums({ twinId, scope, ...period }))!;
    return (subject) => kpisView(bySubject[subject]);
  }

  private async addPacked({
    twinId,
    fromDay,
    toDay,
    bySubject,
  }: SumKey & { bySubject: Tally[] }): Promise<void> {
    for (let after = fromDay - 1; after < toDay;) {
      const rows = await this.database.tally.findMany({
        where: { twinId, scope: 'total', day: { gt: after, lte: toDay } },
        select: { day: true, byPart: true },
        orderBy: { day: 'asc' },
        take: DAYS_A_READ,
      });
      await mapInTurns(rows, ({ byPart }) => byPart && addPartTallies(bySubject, byPart));
      after = rows.at(DAYS_A_READ - 1)?.day ?? toDay;
    }
  }
}
