/** By the number of decimals. Making one takes far longer than using it. */
const formats: Intl.NumberFormat[] = [];

/** Figures read the same in every locale: `1,234.50`. */
export function formatNumber(value: number, decimals = 0): string {
  formats[decimals] ??= new Intl.NumberFormat('en-US', {
    minimumFractionDigits: decimals,
    maximumFractionDigits: decimals,
  });
  return formats[decimals].format(value);
}

/** `0.975` reads `97.5%`. */
export function formatPercent(share: number, decimals = 1): string {
  return `${formatNumber(100 * share, decimals)}%`;
}

/** `1 part`, `1,200 parts` */
export function countOf(count: number, noun: string): string {
  return `${formatNumber(count)} ${noun}${count === 1 ? '' : 's'}`;
}
