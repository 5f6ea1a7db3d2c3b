// The planner's worker thread, but forecasting only the plan that ends the year. Forecasts would take most of the
// time to fill the twin, and the overview reads only the latest.
import { costsOf } from '../../src/network/costs.js';
import * as thread from '../../src/service/jobs/thread.js';

export const DAYS = 365;

export const { close, plan, planTomorrow } = thread;

export const appraise: typeof thread.appraise = async (task) =>
  task.state.day >= DAYS
    ? thread.appraise(task)
    : {
        forecast: { cost: costsOf(() => 0), low: 0, high: 0, totals: [], lostSales: [] },
        loading: { routes: [] },
      };
