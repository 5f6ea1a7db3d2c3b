import { Injectable } from '@nestjs/common';
import type { ExportedFile, ExportFormat, ExportKind, ExportSource } from '../../files/exports/index.js';
import type { LoadedRoute } from '../../twin/dispatch.js';
import { badArgument, dayOf } from './arguments.js';
import { FilePool } from './file-pool.js';
import { DayReads } from './reads/day-reads.js';
import { PlanReads } from './reads/plan-reads.js';
import type { TwinNode } from './reads/twin-reads.js';
import type { Download } from './types/file.js';
import type { DayOrDate } from './types/scalars.js';

export function downloadOf({ name, contentType, bytes }: ExportedFile): Download {
  return { name, contentType, base64: Buffer.from(bytes).toString('base64') };
}

/** A twin's files, for GraphQL and plain HTTP alike. */
@Injectable()
export class Exports {
  constructor(
    private readonly days: DayReads,
    private readonly plans: PlanReads,
    private readonly files: FilePool,
  ) {}

  /** By default, routes and loads are the open day's, and stock and KPIs the last closed day's. */
  async file(
    twin: TwinNode,
    kind: ExportKind,
    format: ExportFormat,
    when?: DayOrDate | null,
  ): Promise<ExportedFile> {
    const { network } = twin;
    const isOfRoutes = kind !== 'stock' && kind !== 'kpis';
    const latest = isOfRoutes ? Math.min(twin.day + 1, network.lastDay) : twin.day;
    const day = dayOf(network, when) ?? latest;
    if (day > latest) throw badArgument('day', `the latest day for this export is ${latest}`);
    const source: ExportSource = {
      network,
      day,
      routes: isOfRoutes ? ((await this.routesOn(twin, day)) ?? notStored(day)) : [],
      stock: kind === 'stock' ? ((await this.days.stock(twin, day)) ?? notStored(day)) : [],
      days: kind === 'kpis' ? await this.kpisUpTo(twin, day) : [],
    };
    return this.files.run('export', { kind, format, source });
  }

  private async routesOn(
    { id, network, day: closedDay }: TwinNode,
    day: number,
  ): Promise<readonly LoadedRoute[] | undefined> {
    if (day <= closedDay)
      return (await this.days.record({ twinId: id, day }))?.routes.map(({ stops }) => stops);
    const plan = await this.plans.find(id, network, day);
    return plan && (await this.plans.routes(plan)).loads;
  }

  private async kpisUpTo(twin: TwinNode, lastDay: number): Promise<ExportSource['days']> {
    const days = await Promise.all(Array.from({ length: lastDay }, (_, at) => this.days.find(twin, at + 1)));
    return days.filter((each) => each !== undefined).map(({ day, kpis }) => ({ day, kpis }));
  }
}

function notStored(day: number): never {
  throw badArgument('day', `day ${day} is not planned yet, or has been pruned`);
}
