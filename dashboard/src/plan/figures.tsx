import type { ReactNode } from 'react';
import type { DrivenDayFragment, PlanFragment } from '../generated/graphql';
import { useTwin } from '../shell/context';
import { Card, Facts } from '../ui/card';
import { costKindsIn } from '../ui/costs';
import { countOf, formatCost, formatInterval, formatNumber, formatPercent } from '../ui/format';

export function EstimateCard({ plan }: { plan: PlanFragment }): ReactNode {
  const { currency, money, periodName } = useTwin();
  const { estimate } = plan;
  const expected = estimate ?? plan.forecast;
  const method = estimate
    ? `SAA estimate: the best of ${countOf(estimate.candidates, 'candidate')}, searched on ${countOf(estimate.sampleSize, 'scenario')} and scored on ${formatNumber(estimate.evaluationSize)}`
    : 'By simulating the plan';
  return (
    <Card
      title={`Expected cost of ${periodName(plan.day, plan.day + plan.days.length - 1)}`}
      note={`${method}. Planned in ${formatNumber(plan.solveSeconds, 1)} s.`}
      actions={plan.fallback && <span className="badge danger">Fallback plan</span>}
    >
      <p className="figure">
        {formatCost(expected.cost.total)}{' '}
        <small>
          {currency}
          {expected.outcomes && ` · 9 outcomes in 10 fall from ${formatInterval(expected.outcomes)}`}
        </small>
      </p>
      <Facts
        facts={Object.fromEntries(
          costKindsIn(expected.cost).map(({ kind, label }) => [label, money(expected.cost[kind])]),
        )}
      />
    </Card>
  );
}

export function DrivenDayCard({ day: { day, kpis, plannedCost } }: { day: DrivenDayFragment }): ReactNode {
  const { dayName, money, network } = useTwin();
  return (
    <Card title={`How ${dayName(day)} went`}>
      <Facts
        facts={{
          Cost: money(kpis.totalCost),
          'Planned cost': plannedCost === null ? null : money(plannedCost),
          'Fill rate': formatPercent(kpis.fillRate),
          ...(network.customersWait && {
            'Served the same day': formatPercent(kpis.sameDayFillRate),
            'Began to wait': countOf(kpis.unitsBackordered, 'unit'),
          }),
          Lost: countOf(kpis.unitsLost, 'unit'),
          Substituted: countOf(kpis.unitsSubstituted, 'unit'),
          Transshipped: countOf(kpis.unitsTransshipped, 'unit'),
        }}
      />
    </Card>
  );
}
