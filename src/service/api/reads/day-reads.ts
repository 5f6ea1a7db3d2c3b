import { Injectable } from '@nestjs/common';
import { cellOf, type Network, WAREHOUSE } from '../../../network/network.js';
import type { DayRecord } from '../../../twin/day-record.js';
import { Database } from '../../store/database.js';
import { read } from '../../store/documents.js';
import { Networks } from '../../twins/networks.js';
import { type Period, periodOf } from '../arguments.js';
import type { Day } from '../types/day.js';
import type { PeriodArgs } from '../types/paging.js';
import type { CellDay } from '../types/stock.js';
import { dated } from '../views/network.js';
import { batched, byDay, byTwin, type DayKey } from './batch.js';
import { KpiReads } from './kpi-reads.js';
import type { TwinNode } from './twin-reads.js';

/** A closed day as its fields' resolvers get it. */
export interface DayNode extends Day {
  readonly twin: TwinNode;
  /** As it was on that day. */
  readonly network: Network;
}

interface CellKey extends DayKey {
  readonly site: number;
  readonly part: number;
  readonly cell: number;
}

interface CellRow extends CellKey {
  readonly stock: number;
  readonly silent: boolean;
  readonly demand: number | null;
  readonly lost: number | null;
  readonly dropped: number | null;
  readonly supplied: number | null;
}

/** The first day that each table still has for a twin: pruning and forking leave out the earlier ones. */
type FirstDays = Record<'tally' | 'record' | 'plan', number | null>;

@Injectable()
export class DayReads {
  constructor(
    private readonly database: Database,
    private readonly networks: Networks,
    private readonly kpis: KpiReads,
  ) {}

  private readonly firstDays = byTwin(
    (ids) => this.database.$queryRaw<(FirstDays & { twinId: string })[]>`
      SELECT id AS "twinId",
        (SELECT min(day) FROM "Tally" WHERE "twinId" = k.id AND scope = 'total') AS tally,
        (SELECT min(day) FROM "Day" WHERE "twinId" = k.id) AS record,
        (SELECT min(day) FROM "Plan" WHERE "twinId" = k.id) AS plan
      FROM unnest(${ids}::text[]) AS k(id)`,
  );

  private readonly records = byDay(async (where) => {
    const rows = await this.database.day.findMany({
      where,
      select: { twinId: true, day: true, record: true },
    });
    return rows.map((row) => ({ ...row, record: read(row, 'record') }));
  });

  private readonly stocks = byDay((where) =>
    this.database.day.findMany({ where, select: { twinId: true, day: true, stock: true } }),
  );

  /** Postgres picks the cell out, since whole records would be megabytes for a few numbers. */
  private readonly cells = batched<CellKey, CellRow>(
    ['twinId', 'day', 'cell'],
    (keys) => this.database.$queryRaw<CellRow[]>`
      SELECT k.*, d.stock[k.cell + 1] AS stock,
        jsonb_path_exists(r, '$.notReported[*] ? (@ == $site)', v) AS silent,
        jsonb_path_query_first(r, '$.demand[*] ? (@.depot == $site && @.part == $part).quantity', v) AS demand,
        jsonb_path_query_first(r, '$.lostSales[*] ? (@.depot == $site && @.part == $part).quantity', v) AS lost,
        jsonb_path_query_first(r, '$.supply[*] ? (@.part == $part).quantity', v) AS supplied,
        (SELECT sum(units::float8) FROM jsonb_path_query(
          r, '$.routes[*].stops[*] ? (@.depot == $site).drop[*] ? (@.part == $part).quantity', v) units) AS dropped
      FROM json_to_recordset(${JSON.stringify(keys)}::json)
        AS k("twinId" text, day int, site int, part int, cell int)
      JOIN "Day" d USING ("twinId", day),
      -- OFFSET 0 has each record parsed once rather than once for each use.
      LATERAL (SELECT d.record::jsonb AS r, to_jsonb(k) AS v OFFSET 0) parsed`,
  );

  /** The days that `args` name, as far as `table` has them. */
  async period(twin: TwinNode, table: keyof FirstDays, args: PeriodArgs): Promise<Period> {
    const { fromDay, toDay } = periodOf(twin.network, args, table === 'plan' ? twin.plannedDay : twin.day);
    const first = (await this.firstDays(twin.id))?.[table] ?? toDay + 1;
    return { fromDay: Math.max(fromDay, first), toDay };
  }

  async find(twin: TwinNode, day: number): Promise<DayNode | undefined> {
    const kpis = await this.kpis.onDay({ twinId: twin.id, day });
    if (!kpis) return undefined;
    return {
      twinId: twin.id,
      twin,
      network: await this.network(twin, day),
      kpis,
      ...dated(twin.network, day),
    };
  }

  /** The network that the twin had on `day`, and so the one that the day's indices refer to. */
  async network(twin: TwinNode, day: number): Promise<Network> {
    return (await this.networks.on(twin, day)).network;
  }

  /** Undefined for a day that is not closed, or pruned. */
  async record(key: DayKey): Promise<DayRecord | undefined> {
    return (await this.records(key))?.record;
  }

  /** Closing stock by cell. */
  async stock(twin: TwinNode, day: number): Promise<readonly number[] | undefined> {
    if (day === 0) return [...(await this.network(twin, 0)).openingStock];
    return (await this.stocks({ twinId: twin.id, day }))?.stock;
  }

  /** Undefined too for a day on which the twin did not have the site or the part. */
  async cellOn(twin: TwinNode, siteId: string, partId: string, day: number): Promise<CellDay | undefined> {
    const network = await this.network(twin, day);
    const [site, part] = [network.siteIndex.get(siteId), network.partIndex.get(partId)];
    if (site === undefined || part === undefined) return undefined;
    const row = await this.cells({ twinId: twin.id, day, site, part, cell: cellOf(network, site, part) });
    return (
      row && {
        ...dated(network, day),
        stock: row.stock,
        unitsDemanded: row.silent ? null : (row.demand ?? 0),
        unitsLost: row.silent ? null : (row.lost ?? 0),
        unitsReceived: (site === WAREHOUSE ? row.supplied : row.dropped) ?? 0,
      }
    );
  }
}
