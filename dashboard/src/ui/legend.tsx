import type { ReactNode } from 'react';

export interface Series {
  readonly label: string;
  readonly color: string;
}

const SERIES_COLORS = 7;

export function seriesColor(index: number): string {
  return `var(--series-${(index % SERIES_COLORS) + 1})`;
}

export function Swatch({ color }: { color: string }): ReactNode {
  return <span className="swatch" style={{ background: color }} />;
}

export function Legend({ series }: { series: readonly Series[] }): ReactNode {
  return (
    <ul className="legend">
      {series.map(({ label, color }) => (
        <li key={label}>
          <Swatch color={color} />
          {label}
        </li>
      ))}
    </ul>
  );
}
