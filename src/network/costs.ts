export const COST_KINDS = ['routing', 'holding', 'transshipment', 'substitution', 'lostSales'] as const;

export type CostKind = (typeof COST_KINDS)[number];

/** The five costs and their sum, in the network's currency. */
export type Costs = Readonly<Record<CostKind | 'total', number>>;

/** Builds the five costs, always in the same order, and totals them. */
export function costsOf(amountOf: (kind: CostKind) => number): Costs {
  const entries = COST_KINDS.map((kind) => [kind, amountOf(kind)] as const);
  const total = entries.reduce((sum, [, amount]) => sum + amount, 0);
  return { ...(Object.fromEntries(entries) as Record<CostKind, number>), total };
}

export function sumCosts(list: readonly Costs[]): Costs {
  return costsOf((kind) => list.reduce((sum, costs) => sum + costs[kind], 0));
}

export const COST_LABELS: Readonly<Record<keyof Costs, string>> = {
  routing: 'Routing',
  holding: 'Holding',
  transshipment: 'Transshipment',
  substitution: 'Substitution',
  lostSales: 'Lost sales',
  total: 'Total',
};
