import { dot, lineY, pointerX, text, tip } from '@observablehq/plot';
import { Hourglass, PackageX } from 'lucide-react';
import type { ReactNode } from 'react';
import { useLive } from '../api/live';
import { type CurvePointFragment as Point, ServiceCurveDocument } from '../generated/graphql';
import { useTwin } from '../shell/context';
import { setParams, usePlace } from '../shell/location';
import { Card, Scroller } from '../ui/card';
import { Chart } from '../ui/chart';
import { Select } from '../ui/controls';
import { formatCompact, formatNumber, formatPercent, nameOf } from '../ui/format';
import { Legend, seriesColor } from '../ui/legend';
import { Loaded, Placeholder } from '../ui/states';

interface Line {
  readonly label: string;
  readonly color: string;
  readonly of: (point: Point) => number;
}

const STOCK: Line = {
  label: 'Stock',
  color: seriesColor(2),
  of: ({ stockValue, stockUnits }) => stockValue ?? stockUnits,
};
const COSTS: readonly Line[] = [
  { label: 'Total', color: seriesColor(6), of: ({ total }) => total },
  { label: 'Holding', color: seriesColor(0), of: ({ holding }) => holding },
  { label: 'Lost sales', color: seriesColor(4), of: ({ lostSales }) => lostSales },
];

/** What each fill rate takes in stock and cost. */
export function Curve({ classes }: { classes: readonly string[] }): ReactNode {
  const { network, edition } = useTwin();
  const { params } = usePlace();
  const depots = network.sites.slice(1);
  const depot = depots.find(({ id }) => id === params.get('depot'))?.id;
  const partClass = classes.find((name) => name === params.get('class'));
  return (
    <Card
      title="Stock and cost against fill rate"
      note="For the depots, once stock has settled, if the warehouse has every part. Worked out from the stock levels, not simulated."
      actions={
        <>
          {classes.length > 0 && (
            <Select
              aria-label="Class on the curve"
              options={[['', 'All parts'], ...classes.map((name) => [name, `Class ${name}`] as const)]}
              value={partClass ?? ''}
              onChange={({ target }) => setParams({ class: target.value })}
            />
          )}
          <Select
            aria-label="Depot on the curve"
            options={[['', 'All depots'], ...depots.map((each) => [each.id, nameOf(each)] as const)]}
            value={depot ?? ''}
            onChange={({ target }) => setParams({ depot: target.value })}
          />
        </>
      }
    >
      <Figures key={JSON.stringify([edition, partClass, depot])} partClass={partClass} depot={depot} />
    </Card>
  );
}

function Figures({ partClass, depot }: { partClass?: string; depot?: string }): ReactNode {
  const { id, currency, money, dayName } = useTwin();
  // It takes seconds on a catalogue and hardly moves in a day, so it does not follow each day that closes.
  const query = useLive(
    ServiceCurveDocument,
    { twin: id, class: partClass, depot },
    { until: ({ twin }) => !!twin?.serviceCurve },
  );
  return (
    <Loaded query={query} what="the curve">
      {({ twin }) => {
        if (!twin?.serviceCurve)
          return <Placeholder icon={Hourglass} title="There is no plan to take the routes from" />;
        const { points, atOwnCosts, routing } = twin.serviceCurve;
        if (!atOwnCosts) return <Placeholder icon={PackageX} title="No demand is expected here" />;
        const stock = atOwnCosts.stockValue === null ? 'Units in stock' : `Stock value, ${currency}`;
        return (
          <>
            <div className="halves">
              <CurveChart title={stock} lines={[STOCK]} points={points} own={atOwnCosts} />
              <CurveChart title={`Cost a year, ${currency}`} lines={COSTS} points={points} own={atOwnCosts} />
            </div>
            <Scroller label="The curve's figures">
              <table className="long">
                <thead>
                  <tr>
                    <th>Fill rate</th>
                    {[
                      stock,
                      'Holding a year',
                      'Substitution a year',
                      'Lost sales a year',
                      'Total a year',
                    ].map((title) => (
                      <th key={title} className="number">
                        {title}
                      </th>
                    ))}
                  </tr>
                </thead>
                <tbody>
                  {[...points, atOwnCosts].map((point, row) => (
                    <tr key={row}>
                      <th scope="row">
                        {formatPercent(point.fillRate)}{' '}
                        {point === atOwnCosts && <span className="badge">With no target</span>}
                      </th>
                      {[STOCK.of(point), point.holding, point.substitution, point.lostSales, point.total].map(
                        (amount, column) => (
                          <td key={column} className="number">
                            {formatNumber(amount)}
                          </td>
                        ),
                      )}
                    </tr>
                  ))}
                </tbody>
              </table>
            </Scroller>
            <p className="note">
              As of {dayName(twin.day + 1)}. All points share the planned routes, which cost {money(routing)}{' '}
              a year besides.
            </p>
          </>
        );
      }}
    </Loaded>
  );
}

function CurveChart({
  title,
  lines,
  points,
  own,
}: {
  title: string;
  lines: readonly Line[];
  points: readonly Point[];
  own: Point;
}): ReactNode {
  const [main] = lines;
  const at = { x: 'fillRate', y: main.of };
  return (
    <figure>
      <figcaption className="note">{title}</figcaption>
      <Chart
        label={`${title}, against the fill rate`}
        height={240}
        options={() => ({
          marginTop: 22,
          marginRight: 30,
          x: {
            label: null,
            nice: true,
            ticks: 5,
            tickSize: 0,
            tickPadding: 8,
            tickFormat: (share: number) => `${Number((100 * share).toFixed(2))}%`,
          },
          y: {
            label: null,
            zero: true,
            grid: true,
            nice: true,
            ticks: 4,
            tickSize: 0,
            tickFormat: formatCompact,
          },
          marks: [
            lines.map(({ color, of }) =>
              lineY(points, { x: 'fillRate', y: of, stroke: color, strokeWidth: 1.8, marker: 'dot' }),
            ),
            dot([own], { ...at, fill: 'var(--text)', symbol: 'diamond2', r: 4 }),
            text([own], { ...at, text: () => 'No target', dy: -12, fill: 'var(--text)' }),
            tip(
              points,
              pointerX({
                ...at,
                fill: 'var(--surface)',
                title: (point: Point) => `${formatPercent(point.fillRate)}: ${formatNumber(main.of(point))}`,
              }),
            ),
          ],
        })}
      />
      {lines.length > 1 && <Legend series={lines} />}
    </figure>
  );
}
