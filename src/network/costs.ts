/** The paper's five costs. */
export const COST_KINDS = ['routing', 'holding', 'transshipment', 'substitution', 'lostSales'] as const;

export type CostKind = (typeof COST_KINDS)[number];

/** Costs and their sum, in the network's currency. `waiting` and `ordering` are left out when they are 0. */
export type Costs = Readonly<Record<CostKind | 'total', number>> & {
  readonly waiting?: number;
  readonly ordering?: number;
};

/** Builds the costs, always in the same order, and totals them. */
export function costsOf(amountOf: (kind: CostKind) => number, waiting = 0, ordering = 0): Costs {
  const entries = COST_KINDS.map((kind) => [kind, amountOf(kind)] as const);
  const total = entries.reduce((sum, [, amount]) => sum + amount, 0) + waiting + ordering;
  return {
    ...(Object.fromEntries(entries) as Record<CostKind, number>),
    ...(waiting > 0 && { waiting }),
    ...(ordering > 0 && { ordering }),
    total,
  };
}

export function sumCosts(list: readonly Costs[]): Costs {
  const sumOf = (kind: keyof Costs): number => list.reduce((sum, costs) => sum + (costs[kind] ?? 0), 0);
  return costsOf(sumOf, sumOf('waiting'), sumOf('ordering'));
}

/** Each of the costs over `count`, which makes a mean of a sum. */
export function divideCosts(costs: Costs, count: number): Costs {
  return costsOf((kind) => costs[kind] / count, (costs.waiting ?? 0) / count, (costs.ordering ?? 0) / count);
}

export const COST_LABELS: Readonly<Record<keyof Costs, string>> = {
  routing: 'Routing',
  holding: 'Holding',
  transshipment: 'Transshipment',
  substitution: 'Substitution',
  lostSales: 'Lost sales',
  waiting: 'Waiting',
  ordering: 'Ordering',
  total: 'Total',
};
