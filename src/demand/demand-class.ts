import { type Sample, sumOf } from './history.js';

export const DEMAND_CLASSES = ['smooth', 'erratic', 'intermittent', 'lumpy'] as const;

export type DemandClass = (typeof DEMAND_CLASSES)[number];

/** The cut-offs of Syntetos, Boylan and Croston: periods between sales, and the sizes' squared variation. */
const RARE_FROM = 1.32;
const VARIABLE_FROM = 0.49;

/** Null for a series that has had no sale. */
export function demandClassOf(sample: Sample): DemandClass | null {
  const sales = ([] as number[]).concat(...sample.map((group) => group.sales));
  if (sales.length === 0) return null;
  const size = sumOf(sales, Number) / sales.length;
  const variance = sumOf(sales, (quantity) => (quantity - size) ** 2) / Math.max(1, sales.length - 1);
  const isVariable = variance / size ** 2 >= VARIABLE_FROM;
  if (sumOf(sample, (group) => group.periods) / sales.length >= RARE_FROM) {
    return isVariable ? 'lumpy' : 'intermittent';
  }
  return isVariable ? 'erratic' : 'smooth';
}
