const NO_VALUE = '–';
const MOST_DECIMALS = 8;
const formats = new Map<number, Intl.NumberFormat>();
const compactFormat = new Intl.NumberFormat('en-US', { notation: 'compact', maximumSignificantDigits: 3 });

/** Reads as the command line's figures do: `1,234.50`. */
export function formatNumber(value: number | null | undefined, decimals = 0): string {
  if (value == null) return NO_VALUE;
  const format =
    formats.get(decimals) ??
    new Intl.NumberFormat('en-US', { minimumFractionDigits: decimals, maximumFractionDigits: decimals });
  formats.set(decimals, format);
  return format.format(value).replace('-', '−');
}

export function formatCompact(value: number): string {
  return compactFormat.format(value);
}

export function formatPercent(share: number | null | undefined, decimals = 1): string {
  return share == null ? NO_VALUE : `${formatNumber(100 * share, decimals)}%`;
}

/** Small amounts keep their cents. */
export function formatCost(value: number): string {
  return formatNumber(value, Math.abs(value) < 100 && value !== 0 ? 2 : 0);
}

/** A cost or a demand per day: two decimals, or as many as show two digits, so that none reads `0.00`. */
export function formatRate(value: number): string {
  if (value === 0) return '0';
  return formatNumber(value, Math.min(MOST_DECIMALS, Math.max(2, 1 - Math.floor(Math.log10(value)))));
}

export function withSign(value: number, format: (value: number) => string): string {
  return `${value > 0 ? '+' : ''}${format(value)}`;
}

/** `1 unit`, `2 units`. */
export function countOf(count: number, noun: string, decimals = 0): string {
  return `${formatNumber(count, decimals)} ${noun}${count === 1 && decimals === 0 ? '' : 's'}`;
}

/** `WAREHOUSE_OUT` and `warehouse-out` read `Warehouse out`. */
export function inWords(name: string): string {
  return name.charAt(0).toUpperCase() + name.slice(1).toLowerCase().replaceAll(/[_-]/g, ' ');
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

export function nameOf({ id, name }: { id: string; name?: string | null }): string {
  return name ?? id;
}

/** A part as pickers know it: its number, then its name. */
export function labelOf({ id, name }: { id: string; name?: string | null }): string {
  return name ? `${id} ${name}` : id;
}

export function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

/** The ends of an interval of costs. */
export function formatInterval({ low, high }: { low: number; high: number }): string {
  return `${formatCost(low)} to ${formatCost(high)}`;
}
