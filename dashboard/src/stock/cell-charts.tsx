import { barY, dot, lineY, pointerX, rectY, ruleY, tip } from '@observablehq/plot';
import type { ReactNode } from 'react';
import type { CellDayFragment as CellDay, LawFragment } from '../generated/graphql';
import { useTwin } from '../shell/context';
import { Chart, dayAxis } from '../ui/chart';
import { formatCompact, formatPercent, formatRate, inWords } from '../ui/format';
import { Legend, seriesColor } from '../ui/legend';

const STOCK = { label: 'Closing stock', color: seriesColor(0) };
const DEMAND = { label: 'Demand', color: 'var(--line-strong)' };
const LOST = { label: 'Lost', color: seriesColor(4) };

function describe(title: string, { stock, unitsDemanded, unitsLost, unitsReceived }: CellDay): string {
  const demand =
    unitsDemanded === null ? 'Demand: not reported' : `Demand: ${unitsDemanded}, lost: ${unitsLost}`;
  return `${title}\nReceived: ${unitsReceived}\n${demand}\nClosing stock: ${stock}`;
}

export function HistoryChart({ days }: { days: readonly CellDay[] }): ReactNode {
  const { dayTitle } = useTwin();
  const bar = { x1: ({ day }: CellDay) => day - 0.4, x2: ({ day }: CellDay) => day + 0.4 };
  const highest = Math.max(4, ...days.flatMap(({ stock, unitsDemanded }) => [stock, unitsDemanded ?? 0]));
  return (
    <div className="stack tight">
      <h3>History, in units</h3>
      {days.length === 0 ? (
        <p className="note">No day has closed yet.</p>
      ) : (
        <>
          <Chart
            label="Closing stock, demand and lost sales by day"
            height={124}
            options={(width) => ({
              marginLeft: 34,
              x: dayAxis(days, width, dayTitle),
              y: {
                label: null,
                domain: [0, highest],
                grid: true,
                ticks: 3,
                tickSize: 0,
                tickFormat: formatCompact,
              },
              marks: [
                rectY(days, { ...bar, y: 'unitsDemanded', fill: DEMAND.color }),
                rectY(days, { ...bar, y: 'unitsLost', fill: LOST.color }),
                lineY(days, { x: 'day', y: 'stock', stroke: STOCK.color, strokeWidth: 2, curve: 'step' }),
                dot(days.slice(-1), { x: 'day', y: 'stock', fill: STOCK.color }),
                tip(
                  days,
                  pointerX({
                    x: 'day',
                    y: 'stock',
                    title: (each: CellDay) => describe(dayTitle(each.day), each),
                  }),
                ),
              ],
            })}
          />
          <Legend series={[STOCK, DEMAND, LOST]} />
        </>
      )}
    </div>
  );
}

/** The tail beyond the last chance of this size is not drawn. */
const LEAST_CHANCE = 0.002;
const MOST_TICKS = 12;

export function LawChart({ law, day }: { law: LawFragment; day: number | null }): ReactNode {
  const { kind, mean, variance, probabilities } = law;
  const { dayName } = useTwin();
  const shown = probabilities
    .slice(0, probabilities.findLastIndex((chance) => chance >= LEAST_CHANCE) + 1)
    .map((chance, units) => ({ units, chance }));
  const step = Math.ceil(shown.length / MOST_TICKS);
  return (
    <div className="stack tight">
      <div>
        <h3>Demand law: {inWords(kind).replace('poisson', 'Poisson')}</h3>
        <p className="note">
          {formatRate(mean)} units a day{day !== null && ` on ${dayName(day)}`}, standard deviation{' '}
          {formatRate(Math.sqrt(variance))}
        </p>
      </div>
      {shown.length > 0 && (
        <Chart
          label="The chance of each quantity of demand on one day"
          height={116}
          options={() => ({
            marginLeft: 34,
            marginBottom: 34,
            x: {
              label: 'Units in a day',
              tickSize: 0,
              ticks: shown.map(({ units }) => units).filter((units) => units % step === 0),
            },
            y: {
              label: null,
              grid: true,
              ticks: 3,
              tickSize: 0,
              tickFormat: (chance: number) => formatPercent(chance, 0),
            },
            marks: [
              barY(shown, { x: 'units', y: 'chance', fill: STOCK.color }),
              ruleY([0], { stroke: 'var(--line-strong)' }),
            ],
          })}
        />
      )}
    </div>
  );
}
