import type { Forecast } from '../../policies/forecast.js';
import type { Shock } from '../../stress/shock.js';
import type { Study } from '../../stress/study.js';
import type { StudyReport } from '../../stress/summary.js';
import type { DayRecord } from '../../twin/day-record.js';
import type { LoadedRoute, Loading } from '../../twin/dispatch.js';
import type { TwinEvent } from '../../twin/events.js';
import type { Instruction } from '../../twin/instructions.js';
import type { Plan } from '../../twin/plan.js';
import type { OrderLine } from '../../twin/policy.js';
import type { TwinSettings } from '../../twin/settings.js';

/** What each text column of that name holds. */
interface Documents {
  settings: TwinSettings;
  record: DayRecord;
  instructions: Instruction[];
  plan: Plan;
  forecast: Forecast;
  loads: LoadedRoute[];
  tomorrow: Loading;
  proposals: OrderLine[];
  shocks: Shock[];
  study: Study;
  report: StudyReport;
}

/** Omits a twin's large columns. */
export const WITHOUT_DOCUMENTS = {
  network: true,
  settings: true,
  roster: true,
  state: true,
  learning: true,
  baseState: true,
  baseLearning: true,
} as const;

/** The document in a row's column: `read(day, 'record')`. For states, see states.ts. */
export function read<Column extends keyof Documents>(
  row: Readonly<Record<NoInfer<Column>, string>>,
  column: Column,
): Documents[Column] {
  return JSON.parse(row[column]) as Documents[Column];
}

export function loadingIn(plan: { loads: string; vehicles: number[] }): Loading {
  return { routes: read(plan, 'loads'), ...(plan.vehicles.length > 0 && { vehicles: plan.vehicles }) };
}

/**
 * What an event says. Without the twin, a fork can take over its original's events as they are; without the
 * sender, a file that two people upload counts once.
 */
export function eventBody({ twin, by, simulated, ...body }: TwinEvent): string {
  return JSON.stringify(body);
}

export function eventOf({ twinId, body }: { twinId: string; body: string }): TwinEvent {
  return { ...(JSON.parse(body) as TwinEvent), twin: twinId };
}
