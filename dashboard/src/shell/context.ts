import { createContext, use } from 'react';
import type { NetworkFragment, PlannerQuery, TwinStatusFragment } from '../generated/graphql';
import { capitalised, formatCost, nameOf } from '../ui/format';
import { linkTo, type Params } from './location';

export interface Planner extends PlannerQuery {
  readonly canOperate: boolean;
}

/** The twin on show, and how its ids, days and costs are put in words. */
export interface Twin extends TwinStatusFragment {
  readonly network: NetworkFragment;
  readonly currency: string;
  readonly money: (amount: number) => string;
  readonly siteName: (site: { id: string }) => string;
  /** `day 12`, or with a calendar `Mon 16 Mar`. */
  readonly dayName: (day: number) => string;
  /** `Day 12`, or with a calendar `Mon 16 Mar`. */
  readonly dayTitle: (day: number) => string;
  /** `days 1 to 7`, or with a calendar `Mon 16 Mar to Sun 22 Mar`. */
  readonly periodName: (from: number, to: number) => string;
  /** A sentence of the planner's, with its dates as `dayName` has them. */
  readonly withDayNames: (text: string) => string;
  /** As `2026-03-16`, if there is a calendar. */
  readonly dateOf: (day: number) => string | undefined;
  readonly dayOf: (dayOrDate: number | string) => number;
  /** `Mon 16 Mar, 07:30` in the twin's own time zone. */
  readonly timeName: (instant: string) => string;
  readonly link: (view: string, params?: Params) => string;
}

export const PlannerContext = createContext<Planner | null>(null);
export const TwinContext = createContext<Twin | null>(null);

export const usePlanner = (): Planner => use(PlannerContext)!;
export const useTwin = (): Twin => use(TwinContext)!;

/** "Currency units". */
export const UNNAMED_CURRENCY = 'CU';

const MS_PER_DAY = 86_400_000;
/** A date as a word of its own, and not within an id or quotes. */
const DATE_IN_TEXT = /(?<=^|[\s(])\d{4}-\d\d-\d\d(?=$|[\s.,:;)])/g;
/** A day's name has no year, so it only serves this near the open day. */
const NAMED_DAYS = 180;
const DATE_PARTS = { weekday: 'short', day: 'numeric', month: 'short' } as const;
const dateFormat = new Intl.DateTimeFormat('en-GB', { ...DATE_PARTS, timeZone: 'UTC' });

export function twinOf(status: TwinStatusFragment, network: NetworkFragment): Twin {
  const { calendar } = network;
  const currency = network.currency ?? UNNAMED_CURRENCY;
  const siteNames = new Map(network.sites.map((site) => [site.id, nameOf(site)]));
  const start = Date.parse(calendar?.startDate ?? '');
  const midnightOf = (day: number): Date => new Date(start + (day - 1) * MS_PER_DAY);
  const dayName = (day: number): string => (calendar ? dateFormat.format(midnightOf(day)) : `day ${day}`);
  const dayOf = (when: number | string): number =>
    typeof when === 'number' ? when : (Date.parse(when) - start) / MS_PER_DAY + 1;
  const timeFormat = new Intl.DateTimeFormat('en-GB', {
    ...DATE_PARTS,
    hour: '2-digit',
    minute: '2-digit',
    timeZone: calendar?.timeZone,
  });
  return {
    ...status,
    network,
    currency,
    money: (amount) => `${formatCost(amount)}\u00a0${currency}`,
    siteName: ({ id }) => siteNames.get(id) ?? id,
    dayName,
    dayTitle: (day) => capitalised(dayName(day)),
    periodName(from, to) {
      if (from === to) return dayName(from);
      return calendar ? `${dayName(from)} to ${dayName(to)}` : `days ${from} to ${to}`;
    },
    dateOf: (day) => (calendar ? midnightOf(day).toISOString().split('T')[0] : undefined),
    dayOf,
    withDayNames: (text) =>
      text.replace(DATE_IN_TEXT, (date) =>
        Math.abs(dayOf(date) - status.day) <= NAMED_DAYS ? dayName(dayOf(date)) : date,
      ),
    timeName: (instant) => timeFormat.format(new Date(instant)),
    link: (view, params) => linkTo(view, { twin: status.id, ...params }),
  };
}
