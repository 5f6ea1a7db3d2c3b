import { meanOf } from '../../demand/law.js';
import { WEEKDAYS } from '../calendar.js';
import type { ListName } from '../spec.js';
import { unknownId } from '../unknown-id.js';
import type { Draft, Finding, Path } from './finding.js';

/** The fields that identify a row of each list, and the kind of id that each holds. */
export const KEYS: Readonly<Record<ListName, Readonly<Record<string, 'site' | 'part' | 'supplier'>>>> = {
  sites: { id: 'site' },
  parts: { id: 'part' },
  items: { site: 'site', part: 'part' },
  substitutions: { substitute: 'part', for: 'part' },
  supply: { part: 'part' },
  suppliers: { id: 'supplier' },
  sourcing: { part: 'part' },
  openOrders: { part: 'part' },
  distances: { from: 'site', to: 'site' },
};

/** A hint compares an id with every known one, so only the faults that are shown get one. */
const HINTS = 50;

/** The ids in a row's key fields, where they are valid. */
export function idsOf(draft: Draft, list: ListName, at: number): (string | undefined)[] {
  const row = draft[list][at] as Record<string, string | undefined> | undefined;
  return Object.keys(KEYS[list]).map((field) => row?.[field]);
}

/** Unknown ids and repeated rows. */
export function keyFindings(draft: Draft, locate: (path: Path) => string): Finding[] {
  const findings: Finding[] = [];
  const idsIn = (rows: readonly { id?: string }[]): Set<string> =>
    new Set(rows.flatMap(({ id }) => id ?? []));
  const known = { site: idsIn(draft.sites), part: idsIn(draft.parts), supplier: idsIn(draft.suppliers) };
  for (const list of Object.keys(KEYS) as ListName[]) {
    const firstRows = new Map<string, number>();
    const fields = Object.entries(KEYS[list]);
    draft[list].forEach((_, at) => {
      const ids = idsOf(draft, list, at);
      fields.forEach(([field, kind], position) => {
        const id = ids[position];
        // With no ids at all the list itself is at fault, and says so.
        if (id === undefined || known[kind].has(id) || known[kind].size === 0) return;
        const message = unknownId(kind, id, findings.length < HINTS ? known[kind] : []);
        findings.push({ path: [list, at, field], message });
      });
      if (ids.includes(undefined) || list === 'openOrders') return;
      const first = firstRows.get(ids.join('\n'));
      if (first === undefined) firstRows.set(ids.join('\n'), at);
      else findings.push({ path: [list, at], message: `repeats ${locate([list, first])}` });
    });
  }
  draft.sourcing.forEach(({ supplier }, at) => {
    if (supplier === undefined || known.supplier.has(supplier)) return;
    const message = unknownId('supplier', supplier, findings.length < HINTS ? known.supplier : []);
    findings.push({ path: ['sourcing', at, 'supplier'], message });
  });
  return findings;
}

export function roleFindings({ sites, substitutions }: Draft): Finding[] {
  const warehouses = [...sites.keys()].filter((at) => sites[at].role === 'warehouse');
  const findings: Finding[] = warehouses.slice(1).map((at) => ({
    path: ['sites', at, 'role'],
    message: `exactly one site must be the warehouse, and ${sites[warehouses[0]].id} already is`,
  }));
  if (warehouses.length === 0 && sites.length > 0) {
    findings.push({ path: ['sites'], message: 'exactly one site must be the warehouse, and none is' });
  }
  substitutions.forEach((rule, at) => {
    if (rule.for === undefined || rule.for !== rule.substitute) return;
    findings.push({ path: ['substitutions', at, 'for'], message: 'a part cannot stand in for itself' });
  });
  return findings;
}

export function shutFindings({ sites }: Draft, hasCalendar: boolean): Finding[] {
  return sites.flatMap(({ role, shutOn = [] }, at): Finding | [] => {
    const path = ['sites', at, 'shutOn'];
    if (shutOn.length === 0) return [];
    if (role === 'warehouse')
      return {
        path,
        message: 'only a depot can be shut: ignored; days with no routes belong in noDriving',
        isWarning: true,
      };
    if (!hasCalendar)
      return { path, message: "needs the calendar's startDate, which says what weekday day 1 is" };
    const isAlwaysShut = WEEKDAYS.every((weekday) => shutOn.includes(weekday));
    return isAlwaysShut
      ? { path, message: 'names every weekday, so the depot never opens', isWarning: true }
      : [];
  });
}

/** Laws and costs that an item needs. `hasHistory` says that the missing laws are about to be fitted. */
export function itemFindings({ sites, parts, items }: Draft, hasHistory: boolean): Finding[] {
  const roles = new Map(sites.map(({ id, role }) => [id, role]));
  const prices = new Map(parts.map(({ id, price }) => [id, price]));
  const findings: Finding[] = [];
  items.forEach((item, at) => {
    const report = (field: string, message: string, isWarning = false): void =>
      void findings.push({ path: ['items', at, field], message, isWarning });
    const lacksPrice = prices.has(item.part) && prices.get(item.part) === undefined;
    const hasDemand = item.demand && [item.demand].flat().some((law) => meanOf(law) > 0);
    const noPrice = 'is missing, and the part has no price to derive it from';
    if (item.holdingCost === undefined && lacksPrice) report('holdingCost', noPrice);
    if (roles.get(item.site) === 'warehouse' && hasDemand)
      report('demand', 'only depots sell: ignored', true);
    if (roles.get(item.site) !== 'depot') return;
    if (!item.demand && !hasHistory)
      report('demand', 'is missing: give it, or a history to fit it from (--history)');
    if (item.lostSaleCost === undefined && lacksPrice && (hasDemand || !item.demand))
      report('lostSaleCost', noPrice);
  });
  return findings;
}
