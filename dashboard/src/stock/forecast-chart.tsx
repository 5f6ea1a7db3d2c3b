import { areaY, lineY, pointerX, rectY, ruleX, tip } from '@observablehq/plot';
import type { ReactNode } from 'react';
import type { CellDayFragment as CellDay, ForecastWeekFragment as Forecast } from '../generated/graphql';
import { useTwin } from '../shell/context';
import { Chart, dayAxis } from '../ui/chart';
import { formatCompact, formatNumber, formatRate } from '../ui/format';
import { Legend, seriesColor } from '../ui/legend';

const WEEK = 7;
const PAST = { label: 'Demand', color: 'var(--line-strong)' };
const MEAN = { label: 'Forecast', color: seriesColor(0) };
const RANGE = { label: 'Range, 8 weeks in 10', color: `color-mix(in srgb, ${MEAN.color} 22%, transparent)` };

interface PastWeek {
  readonly day: number;
  readonly units: number;
  readonly unreported: number;
}

/** The whole weeks that end with the last of `days`. */
function weeksOf(days: readonly CellDay[]): PastWeek[] {
  return Array.from({ length: Math.floor(days.length / WEEK) }, (_, week) => {
    const own = days.slice((days.length % WEEK) + week * WEEK).slice(0, WEEK);
    return {
      day: own[0].day,
      units: own.reduce((sum, { unitsDemanded }) => sum + (unitsDemanded ?? 0), 0),
      unreported: own.filter(({ unitsDemanded }) => unitsDemanded === null).length,
    };
  });
}

function describe(week: PastWeek | Forecast): string {
  if ('mean' in week) return `Forecast: ${formatRate(week.mean)}\nRange: ${week.low} to ${week.high}`;
  return `Demand: ${week.units}${week.unreported > 0 ? `\nDays not reported: ${week.unreported}` : ''}`;
}

interface Props {
  readonly title: string;
  /** Oldest first. */
  readonly days: readonly CellDay[];
  readonly forecast: readonly Forecast[];
}

export function ForecastChart({ title, days, forecast }: Props): ReactNode {
  const { dayTitle } = useTwin();
  const past = weeksOf(days);
  const weeks = [...past, ...forecast];
  const span = Array.from({ length: weeks.length * WEEK }, (_, at) => ({ day: weeks[0].day + at }));
  // Each week is drawn flat from its first morning to its last evening.
  const steps = forecast.flatMap((week) => [0, WEEK].map((at) => ({ ...week, x: week.day + at - 0.5 })));
  const highest = Math.max(2, ...past.map(({ units }) => units), ...forecast.map(({ high }) => high));
  const total = forecast.reduce((sum, { mean }) => sum + mean, 0);
  return (
    <div className="stack tight">
      <div>
        <h3>{title}</h3>
        <p className="note">
          {total < 10 ? formatRate(total) : formatNumber(total)} units in the next {forecast.length} weeks
        </p>
      </div>
      <Chart
        label="Past demand by week, and its forecast with a range"
        height={132}
        options={(width) => ({
          marginLeft: 34,
          x: dayAxis(span, width, dayTitle),
          y: {
            label: null,
            domain: [0, highest],
            grid: true,
            ticks: Math.min(3, highest),
            tickSize: 0,
            tickFormat: formatCompact,
          },
          marks: [
            rectY(past, {
              x1: ({ day }: PastWeek) => day,
              x2: ({ day }: PastWeek) => day + WEEK - 1,
              y: 'units',
              fill: PAST.color,
            }),
            areaY(steps, { x: 'x', y1: 'low', y2: 'high', fill: RANGE.color }),
            lineY(steps, { x: 'x', y: 'mean', stroke: MEAN.color, strokeWidth: 2 }),
            ruleX([steps[0].x], { stroke: PAST.color, strokeDasharray: '3 3' }),
            tip(
              weeks,
              pointerX({
                x: ({ day }: PastWeek) => day + (WEEK - 1) / 2,
                y: (week: PastWeek | Forecast) => ('mean' in week ? week.mean : week.units),
                title: (week: PastWeek | Forecast) => `Week from ${dayTitle(week.day)}\n${describe(week)}`,
              }),
            ),
          ],
        })}
      />
      <Legend series={past.length > 0 ? [PAST, MEAN, RANGE] : [MEAN, RANGE]} />
    </div>
  );
}
