import { seriesColor } from './legend';

export const COST_KINDS = (
  [
    ['routing', 'Routing'],
    ['holding', 'Holding'],
    ['transshipment', 'Transshipment'],
    ['substitution', 'Substitution'],
    ['lostSales', 'Lost sales'],
  ] as const
).map(([kind, label], index) => ({ kind, label, color: seriesColor([0, 5, 2, 3, 4][index]) }));
