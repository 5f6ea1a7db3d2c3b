/** From orange to blue, which all common colour blindnesses tell apart; the figures are in the cells as well. */
export const BANDS = [
  {
    label: 'Out',
    color: 'light-dark(#ec8550, #d9773d)',
    ink: '#1d1005',
    under: Number.MIN_VALUE,
  },
  { label: 'Under 2 days', color: 'light-dark(#f9c697, #7d481b)', under: 2 },
  { label: '2 to 5', color: 'light-dark(#fdeedb, #4a3823)', under: 5 },
  { label: '5 to 14', color: 'light-dark(#e8f0f8, #1f2e40)', under: 14 },
  { label: '14 to 30', color: 'light-dark(#c6dcf1, #22446a)', under: 30 },
  { label: '30 or more', color: 'light-dark(#98c0e6, #285c96)', under: Infinity },
];

export const NO_DEMAND = { label: 'No demand', color: 'var(--surface)', ink: 'var(--muted)' };

export function bandOf(daysOfCover: number | null): { label: string; color: string; ink?: string } {
  return daysOfCover === null ? NO_DEMAND : BANDS.find(({ under }) => daysOfCover < under)!;
}

const MOST_DAYS_SHOWN = 999;

/** Rounded down, so that a figure never lies in a better band than its colour. */
export function formatCover(days: number | null): string {
  if (days === null) return '–';
  if (days > MOST_DAYS_SHOWN) return `${MOST_DAYS_SHOWN}+`;
  return days >= 10 || days === 0 ? String(Math.floor(days)) : (Math.floor(10 * days) / 10).toFixed(1);
}
