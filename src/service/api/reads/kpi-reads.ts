import { Injectable } from '@nestjs/common';
import { kpisOf, sumTallies, type Tally, TALLY_FIELDS } from '../../../twin/kpis.js';
import { Database } from '../../store/database.js';
import { Prisma } from '../../store/generated/client.js';
import type { Period } from '../arguments.js';
import type { Kpis } from '../types/kpis.js';
import { batched, byDay, type DayKey } from './batch.js';

interface SumKey extends Period {
  readonly twinId: string;
  readonly scope: 'total' | 'site' | 'part';
}

type SumRow = Tally & { position: number; subject: number };

const SUMS = Prisma.raw(TALLY_FIELDS.map((field) => `sum(t."${field}") AS "${field}"`).join(', '));

function kpisView(tally: Tally = sumTallies([])): Kpis {
  const kpis = kpisOf(tally);
  return { ...kpis, totalCost: kpis.cost.total };
}

/** Postgres does the adding, so a year of days costs the planner no more than one. */
@Injectable()
export class KpiReads {
  constructor(private readonly database: Database) {}

  private readonly totals = byDay((where) =>
    this.database.tally.findMany({ where: { ...where, scope: 'total' } }),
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
}
