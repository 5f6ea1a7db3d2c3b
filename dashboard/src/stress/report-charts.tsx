import { dot, lineY, rectX, ruleY, text } from '@observablehq/plot';
import type { ReactNode } from 'react';
import type { OutcomeFragment, ShockSetReportFragment } from '../generated/graphql';
import { useTwin } from '../shell/context';
import { Chart, dayAxis, shareAxis } from '../ui/chart';
import { formatCompact } from '../ui/format';
import { seriesColor } from '../ui/legend';

const heightFor = (outcomes: readonly unknown[]): number => Math.max(150, 42 + 48 * outcomes.length);

export function CostSpread({ outcomes }: { outcomes: readonly OutcomeFragment[] }): ReactNode {
  const { currency } = useTwin();
  const means = outcomes.map(({ contender, cost }, index) => ({
    contender,
    ...cost,
    color: seriesColor(index),
  }));
  const runs = outcomes.flatMap(({ contender, costs }, index) =>
    costs.map((cost) => ({ contender, cost, color: seriesColor(index) })),
  );
  return (
    <figure>
      <figcaption className="note">Cost of each run in {currency}, over its mean and interval</figcaption>
      <Chart
        label="The distribution of each policy's cost"
        height={heightFor(outcomes)}
        options={() => ({
          marginTop: 18,
          marginLeft: 14,
          marginRight: 18,
          x: {
            label: null,
            grid: true,
            nice: true,
            ticks: 4,
            tickSize: 0,
            tickPadding: 8,
            tickFormat: formatCompact,
          },
          y: { axis: null, domain: outcomes.map(({ contender }) => contender) },
          marks: [
            text(means, {
              y: 'contender',
              text: 'contender',
              frameAnchor: 'left',
              dy: -15,
              fill: 'var(--text)',
            }),
            dot(runs, { x: 'cost', y: 'contender', fill: 'color', fillOpacity: 0.55, r: 4 }),
            ruleY(means, { x1: 'low', x2: 'high', y: 'contender', dy: 10, stroke: 'color', strokeWidth: 2 }),
            dot(means, { x: 'mean', y: 'contender', dy: 10, fill: 'var(--text)', symbol: 'diamond2', r: 3 }),
          ],
        })}
      />
    </figure>
  );
}

export function ServiceChart({ set: { shocks, outcomes } }: { set: ShockSetReportFragment }): ReactNode {
  const { dayTitle } = useTwin();
  const days = outcomes[0].daily;
  const spans = shocks.map(({ fromDay, toDay }) => ({ from: fromDay - 0.5, to: toDay + 0.5 }));
  return (
    <figure>
      <figcaption className="note">Fill rate by day{shocks.length > 0 && '; the shock is shaded'}</figcaption>
      <Chart
        label="Each policy's fill rate by day"
        height={heightFor(outcomes)}
        options={(width) => ({
          x: dayAxis(days, width, dayTitle),
          y: shareAxis(outcomes.flatMap(({ daily }) => daily.map(({ fillRate }) => fillRate))),
          marks: [
            rectX(spans, { x1: 'from', x2: 'to', fill: 'currentColor', fillOpacity: 0.12, clip: true }),
            outcomes.map(({ daily }, index) =>
              lineY(daily, { x: 'day', y: 'fillRate', stroke: seriesColor(index), strokeWidth: 1.8 }),
            ),
          ],
        })}
      />
    </figure>
  );
}
