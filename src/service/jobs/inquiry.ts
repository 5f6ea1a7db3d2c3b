import type { ExportedFile } from '../../files/exports/index.js';
import { surplusFile } from '../../files/exports/surplus.js';
import type { Outlook } from '../../network/outlook.js';
import { explainLevel, type LevelExplanation } from '../../policies/explain/explain-level.js';
import { StockLevels } from '../../policies/explain/stock-levels.js';
import { type Surplus, type SurplusKind, surplusOf, totalOf } from '../../policies/explain/surplus.js';
import { levelInWords } from '../../policies/explain/words.js';
import { type Scope, type ServiceCurve, serviceCurve } from '../../policies/service-target/curve.js';
import type { Plan } from '../../twin/plan.js';

export interface SurplusFilter {
  readonly kind?: SurplusKind;
  readonly site?: number;
}

const KEPT_CURVES = 32;

/** Answers questions about one plan's stock levels, on a thread, and keeps what it has worked out for the next. */
export class Inquiry {
  private levels?: StockLevels;
  private rows?: Surplus[];
  private readonly curves = new Map<string, ServiceCurve>();

  constructor(
    private readonly outlook: Outlook,
    private readonly plan: Plan,
  ) {}

  why({ depot, part }: { depot: number; part: number }): LevelExplanation & { words: string[] } {
    const explanation = explainLevel(this.stockLevels(), depot, part);
    return { ...explanation, words: levelInWords(this.stockLevels(), explanation) };
  }

  surplus({ start, size, ...filter }: SurplusFilter & { start: number; size: number }): ReturnType<
    typeof totalOf
  > & {
    rows: Surplus[];
    totalCount: number;
  } {
    const rows = this.surplusBy(filter);
    return { ...totalOf(rows), totalCount: rows.length, rows: rows.slice(start, start + size) };
  }

  surplusFile(filter: SurplusFilter): Promise<ExportedFile> {
    return surplusFile(this.outlook.network, this.outlook.firstDay, this.surplusBy(filter), 'xlsx');
  }

  curve(asked: { scope: Scope; fillRates?: readonly number[] }): ServiceCurve {
    const key = JSON.stringify(asked);
    if (!this.curves.has(key)) {
      if (this.curves.size === KEPT_CURVES) this.curves.clear();
      this.curves.set(key, serviceCurve(this.outlook, this.plan, asked.scope, asked.fillRates));
    }
    return this.curves.get(key)!;
  }

  private stockLevels(): StockLevels {
    return (this.levels ??= new StockLevels(this.outlook, this.plan));
  }

  private surplusBy({ kind, site }: SurplusFilter): Surplus[] {
    this.rows ??= surplusOf(this.stockLevels());
    return this.rows.filter((row) => (kind ?? row.kind) === row.kind && (site ?? row.site) === row.site);
  }
}

export type Topic = keyof Inquiry;
export type Asked<About extends Topic> = Parameters<Inquiry[About]>[0];
export type Answer<About extends Topic> = Awaited<ReturnType<Inquiry[About]>>;
