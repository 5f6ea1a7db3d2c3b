import type { SiteCoverFragment } from '../../generated/graphql';

/** Each has a shape as well as a colour. The shapes are SVG paths around the origin. */
export const HEALTHS = [
  { label: 'Well stocked', upTo: 0.1, color: 'var(--surface)', shape: 'M-6 0a6 6 0 1 0 12 0a6 6 0 1 0-12 0' },
  { label: 'Low', upTo: 0.3, color: 'var(--series-2)', shape: 'M0-8L8 0L0 8L-8 0Z' },
  { label: 'Very low', upTo: Infinity, color: 'var(--series-5)', shape: 'M0-9L8.5 6.5H-8.5Z' },
];

export const WAREHOUSE = { label: 'Warehouse', color: 'var(--text)', shape: 'M-8 8V-3L0-9L8-3V8Z' };

export const HEALTH_RULE =
  'Low: over 10% of a depot’s demand is for parts with under 2 days of cover. Very low: over 30%.';

export function healthOf(stock: SiteCoverFragment | undefined): (typeof HEALTHS)[number] {
  const share = stock?.demandAtRisk ?? 0;
  return HEALTHS.find(({ upTo }) => share <= upTo)!;
}
