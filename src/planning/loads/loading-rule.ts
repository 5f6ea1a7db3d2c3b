import type { Outlook } from '../../network/outlook.js';
import type { Route } from '../../network/route.js';
import type { LoadedRoute } from '../../twin/dispatch.js';
import { Loading } from './loading.js';

/** A day's loads as a rule that is made once, and is then quick to follow for any stock and orders. */
export interface LoadingRule {
  readonly routes: readonly Route[];
  /** Fills a loading that has begun on these routes. */
  load(loading: Loading): void;
}

/** A depot asks to have `units` of a part in stock. */
export interface Request {
  readonly depot: number;
  readonly part: number;
  readonly units: number;
  /** Requests of higher priority are granted first. */
  readonly priority: number;
}

/** The loads that `rule` gives on the outlook's first day. */
export function loadsBy(rule: LoadingRule, outlook: Outlook, orders: Float64Array | null): LoadedRoute[] {
  const loading = Loading.of(outlook, rule.routes, orders);
  rule.load(loading);
  return loading.loadedRoutes();
}
