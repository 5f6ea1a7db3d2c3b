import { dot, lineY, pointerX, rectY, ruleY, tip } from '@observablehq/plot';
import type { ReactNode } from 'react';
import type { DayFiguresFragment as Day, TotalsFragment } from '../generated/graphql';
import { useTwin } from '../shell/context';
import { Card } from '../ui/card';
import { Chart, dayAxis, shareAxis } from '../ui/chart';
import { costKindsIn } from '../ui/costs';
import { formatCompact, formatPercent } from '../ui/format';
import { Legend, seriesColor, Swatch } from '../ui/legend';

const WITH_SUBSTITUTES = { label: 'With substitutes', color: seriesColor(0) };
const OWN_PART = { label: 'Own part only', color: seriesColor(1) };
const SAME_DAY = { label: 'On the same day', color: seriesColor(2) };

export function CostChart({ totals, days }: { totals: TotalsFragment; days: readonly Day[] }): ReactNode {
  const { currency, money, dayTitle } = useTwin();
  const kinds = costKindsIn(totals.cost);
  const bars = days.flatMap(({ day, kpis }) =>
    kinds.map(({ kind, color }) => ({ day, color, cost: kpis.cost[kind] })),
  );
  const halfBar = days.length > 100 ? 0.5 : 0.38;
  const describe = ({ day, kpis }: Day): string =>
    [
      `${dayTitle(day)}: ${money(kpis.totalCost)}`,
      ...kinds.map(({ kind, label }) => `${label}: ${money(kpis.cost[kind])}`),
    ].join('\n');
  return (
    <Card title="Cost by day" note={`In ${currency}`}>
      <Chart
        label="The costs of each day, stacked"
        height={190}
        options={(width) => ({
          x: dayAxis(days, width, dayTitle),
          y: { label: null, grid: true, nice: true, ticks: 4, tickSize: 0, tickFormat: formatCompact },
          marks: [
            rectY(bars, {
              x1: ({ day }: Day) => day - halfBar,
              x2: ({ day }: Day) => day + halfBar,
              y: 'cost',
              fill: 'color',
            }),
            ruleY([0], { stroke: 'var(--line-strong)' }),
            tip(days, pointerX({ x: 'day', y: ({ kpis }: Day) => kpis.totalCost, title: describe })),
          ],
        })}
      />
      <dl className="facts">
        {kinds.map(({ kind, label, color }) => (
          <div key={kind}>
            <dt>
              <Swatch color={color} /> {label}
            </dt>
            <dd>{money(totals.cost[kind])}</dd>
          </div>
        ))}
      </dl>
    </Card>
  );
}

export function FillRateChart({ days }: { days: readonly Day[] }): ReactNode {
  const { dayTitle, network } = useTwin();
  const served = ({ kpis }: Day): number | null => kpis.fillRate;
  const servedByOwnPart = ({ kpis }: Day): number | null => kpis.fillRateWithoutSubstitutes;
  const servedSameDay = ({ kpis }: Day): number | null => kpis.sameDayFillRate;
  const lesser = [
    { ...OWN_PART, of: servedByOwnPart },
    ...(network.customersWait ? [{ ...SAME_DAY, of: servedSameDay }] : []),
  ];
  const series = [{ ...WITH_SUBSTITUTES, of: served }, ...lesser];
  const describe = (day: Day): string =>
    [dayTitle(day.day), ...series.map(({ label, of }) => `${label}: ${formatPercent(of(day))}`)].join('\n');
  return (
    <Card title="Fill rate by day" actions={<Legend series={series} />}>
      <Chart
        label="The share of each day's demand that was served"
        height={140}
        options={(width) => ({
          x: dayAxis(days, width, dayTitle),
          y: shareAxis(lesser.flatMap(({ of }) => days.map(of))),
          marks: [
            ...lesser.map(({ of, color }) => lineY(days, { x: 'day', y: of, stroke: color })),
            lineY(days, { x: 'day', y: served, stroke: WITH_SUBSTITUTES.color, strokeWidth: 2 }),
            dot(days.slice(-1), { x: 'day', y: served, fill: WITH_SUBSTITUTES.color }),
            tip(days, pointerX({ x: 'day', y: served, title: describe })),
          ],
        })}
      />
    </Card>
  );
}
