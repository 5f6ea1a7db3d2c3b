import { areaY, lineY } from '@observablehq/plot';
import type { ReactNode } from 'react';
import type { DayFiguresFragment, HeadlineFragment } from '../generated/graphql';
import { useTwin } from '../shell/context';
import { Chart } from '../ui/chart';
import { formatCost, formatNumber, formatPercent, sum, withSign } from '../ui/format';

interface Props {
  readonly totals: HeadlineFragment;
  /** The period before, if there was a whole one. */
  readonly earlier?: HeadlineFragment;
  readonly days: readonly DayFiguresFragment[];
}

interface Measure {
  readonly field: keyof HeadlineFragment;
  readonly label: string;
  readonly unit: string;
  readonly format: (value: number) => string;
}

/** Deliveries follow a weekly rhythm, which would hide the trend. */
const SMOOTHING_DAYS = 7;

export function Headlines({ totals, earlier, days }: Props): ReactNode {
  const { currency } = useTwin();
  const measures: Measure[] = [
    { field: 'totalCost', label: 'Total cost', unit: currency, format: formatCost },
    { field: 'fillRate', label: 'Fill rate', unit: '%', format: (share) => formatNumber(100 * share, 1) },
    { field: 'unitsLost', label: 'Lost sales', unit: 'units', format: formatNumber },
    { field: 'km', label: 'Driven', unit: 'km', format: formatNumber },
  ];
  return (
    <div className="headlines">
      {measures.map(({ field, label, unit, format }) => (
        <section className="card" key={field} aria-label={label}>
          <span className="note">{label}</span>
          <p className="figure">
            {totals[field] === null ? '–' : format(totals[field])} <small>{unit}</small>
          </p>
          <Change field={field} now={totals[field]} before={earlier?.[field]} days={days.length} />
          <Trend label={label} values={days.map(({ kpis }) => kpis[field] ?? NaN)} />
        </section>
      ))}
    </div>
  );
}

function Change(props: {
  field: Measure['field'];
  now: number | null;
  before?: number | null;
  days: number;
}): ReactNode {
  const { field, now, before, days } = props;
  if (now === null || before == null) return <p className="note">No earlier period yet</p>;
  const change = now - before;
  const isBetter = field === 'fillRate' ? change > 0 : change < 0;
  const text =
    field === 'fillRate'
      ? `${withSign(100 * change, (points) => formatNumber(points, 1))} pt`
      : before > 0
        ? withSign(change / before, (share) => formatPercent(share, 0))
        : withSign(change, formatNumber);
  return (
    <p className="note">
      <strong className={change === 0 ? '' : isBetter ? 'better' : 'worse'}>{text}</strong> on prior {days}{' '}
      days
    </p>
  );
}

function Trend({ label, values }: { label: string; values: readonly number[] }): ReactNode {
  const window = values.length >= 2 * SMOOTHING_DAYS ? SMOOTHING_DAYS : 1;
  const means = values.slice(window - 1).map((_, first) => {
    const known = values.slice(first, first + window).filter(Number.isFinite);
    return sum(known) / known.length;
  });
  const floor = Math.min(...means.filter(Number.isFinite));
  return (
    <Chart
      label={`${label}: the trend over the period`}
      height={30}
      options={() => ({
        axis: null,
        marginTop: 2,
        marginRight: 0,
        marginBottom: 2,
        marginLeft: 0,
        marks: [
          areaY(means, {
            y1: floor,
            y2: means,
            fill: 'var(--series-1)',
            fillOpacity: 0.1,
            curve: 'monotone-x',
          }),
          lineY(means, { stroke: 'var(--series-1)', curve: 'monotone-x' }),
        ],
      })}
    />
  );
}
