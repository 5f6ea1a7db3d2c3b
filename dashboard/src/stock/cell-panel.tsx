import { X } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { useLive } from '../api/live';
import {
  CellDocument,
  type CellFragment,
  CellUnitsDocument,
  type PartFragment,
  type SiteFragment,
} from '../generated/graphql';
import { Why } from '../levels/why';
import { useTwin } from '../shell/context';
import { setParams } from '../shell/location';
import { Card, Facts } from '../ui/card';
import { Button, Segmented } from '../ui/controls';
import { countOf, formatRate, nameOf } from '../ui/format';
import { Loaded } from '../ui/states';
import { HistoryChart, LawChart } from './cell-charts';
import { formatCover } from './cover';
import { ForecastChart } from './forecast-chart';

const KINDS = { OEM: 'OEM part', PATTERN: 'Pattern part' };
const PERIODS = [
  [56, '8 weeks'],
  [365, 'A year'],
] as const;
const MIN_WEEKS_AHEAD = 26;

export function CellPanel({ site, part }: { site: SiteFragment; part: PartFragment }): ReactNode {
  const { id, day, currency, money, link } = useTwin();
  const [days, setDays] = useState<number>(PERIODS[0][0]);
  const weeks = Math.max(MIN_WEEKS_AHEAD, Math.floor(days / 7));
  const query = useLive(CellDocument, { twin: id, site: site.id, part: part.id, days, weeks });
  const isDepot = site.role === 'DEPOT';
  return (
    <Card
      className="cell-panel"
      title={nameOf(part)}
      note={[nameOf(site), part.name && part.id, part.kind && KINDS[part.kind]].filter(Boolean).join(' · ')}
      actions={
        <Button
          look="quiet"
          icon={X}
          aria-label="Close"
          onClick={() => setParams({ site: null, part: null })}
        />
      }
    >
      <Loaded query={query} what="the part">
        {({ twin }) =>
          twin && (
            <>
              <Facts
                facts={{
                  'In stock': countOf(twin.cell.stockNow, 'unit'),
                  Cover:
                    twin.cell.meanDemand > 0
                      ? `${formatCover(twin.cell.stockNow / twin.cell.meanDemand)} days`
                      : 'No demand',
                  Demand: `${formatRate(twin.cell.meanDemand)} a day`,
                  'Holding, a unit a day': `${formatRate(twin.cell.holdingCost)}\u00a0${currency}`,
                  'A lost sale': isDepot ? money(twin.cell.lostSaleCost) : null,
                }}
              />
              {isDepot && <Why key={JSON.stringify([site.id, part.id])} depot={site.id} part={part.id} />}
              {day > PERIODS[0][0] && (
                <div className="row">
                  <Segmented label="History" options={PERIODS} value={days} onChange={setDays} />
                </div>
              )}
              <div className="halves">
                <HistoryChart days={twin.cell.history.nodes.toReversed()} />
                {twin.cell.law && <LawChart law={twin.cell.law} day={twin.cell.lawDay} />}
              </div>
              {twin.cell.forecast.some(({ mean }) => mean > 0) && (
                <ForecastChart
                  title={
                    isDepot
                      ? 'Demand and forecast, in units a week'
                      : 'Forecast for all depots, in units a week'
                  }
                  days={isDepot ? twin.cell.history.nodes.toReversed() : []}
                  forecast={twin.cell.forecast}
                />
              )}
              <Rules title="Substitutes" rules={twin.cell.substitutes} site={site.id} />
              {twin.cell.standsInFor.length > 0 && (
                <Rules title="Stands in for" rules={twin.cell.standsInFor} site={site.id} />
              )}
              {isDepot && <a href={link('plan', { depot: site.id })}>Plan a visit to {nameOf(site)}</a>}
            </>
          )
        }
      </Loaded>
    </Card>
  );
}

function Rules({
  title,
  rules,
  site,
}: {
  title: string;
  rules: CellFragment['substitutes'];
  site: string;
}): ReactNode {
  const { money } = useTwin();
  return (
    <div>
      <h3>{title}</h3>
      {rules.length === 0 && <p className="note">No other part may stand in for this one.</p>}
      <ul className="entries">
        {rules.map(({ part, unitCost }) => (
          <li key={part.id}>
            <button className="entry rule" onClick={() => setParams({ part: part.id })}>
              {nameOf(part)}
              <span className="note">
                <UnitsHere site={site} part={part.id} />
                {money(unitCost)} for each substitution
              </span>
            </button>
          </li>
        ))}
      </ul>
    </div>
  );
}

function UnitsHere(cell: { site: string; part: string }): ReactNode {
  const units = useLive(CellUnitsDocument, { twin: useTwin().id, ...cell }).data?.twin?.cell.stockNow;
  return units !== undefined && `${countOf(units, 'unit')} here · `;
}
