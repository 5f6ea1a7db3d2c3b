import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { useLive } from '../api/live';
import { CellDocument, type CellFragment, type StockGridFragment } from '../generated/graphql';
import { useTwin } from '../shell/context';
import { setParams } from '../shell/location';
import { Card, Facts } from '../ui/card';
import { Button } from '../ui/controls';
import { countOf, formatRate, nameOf } from '../ui/format';
import { Loaded } from '../ui/states';
import { HistoryChart, LawChart } from './cell-charts';
import { formatCover } from './cover';
import type { CellIndex } from './heat-map';

const KINDS = { OEM: 'OEM part', PATTERN: 'Pattern part' };

export function CellPanel({ stock, ...index }: CellIndex & { stock: StockGridFragment }): ReactNode {
  const { id, network, currency, money, link } = useTwin();
  const [site, part] = [network.sites[index.site], network.parts[index.part]];
  const query = useLive(CellDocument, { twin: id, site: site.id, part: part.id });
  const isDepot = site.role === 'DEPOT';
  const { units, daysOfCover } = stock.sites[index.site];
  const cover = daysOfCover[index.part];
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
                  Cover: cover === null ? 'No demand' : `${formatCover(cover)} days`,
                  Demand: `${formatRate(twin.cell.meanDemand)} a day`,
                  'Holding, a unit a day': `${formatRate(twin.cell.holdingCost)}\u00a0${currency}`,
                  'A lost sale': isDepot ? money(twin.cell.lostSaleCost) : null,
                }}
              />
              <div className="halves">
                <HistoryChart days={twin.cell.history.nodes.toReversed()} />
                {twin.cell.law && <LawChart law={twin.cell.law} day={twin.cell.lawDay} />}
              </div>
              <Rules title="Substitutes" rules={twin.cell.substitutes} units={units} />
              {twin.cell.standsInFor.length > 0 && (
                <Rules title="Stands in for" rules={twin.cell.standsInFor} units={units} />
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
  units,
}: {
  title: string;
  rules: CellFragment['substitutes'];
  units: readonly number[];
}): ReactNode {
  const { network, partName, money } = useTwin();
  return (
    <div>
      <h3>{title}</h3>
      {rules.length === 0 && <p className="note">No other part may stand in for this one.</p>}
      <ul className="entries">
        {rules.map(({ part, unitCost }) => (
          <li key={part.id}>
            <button className="entry rule" onClick={() => setParams({ part: part.id })}>
              {partName(part)}
              <span className="note">
                {countOf(units[network.parts.findIndex(({ id }) => id === part.id)], 'unit')} here ·{' '}
                {money(unitCost)} for each substitution
              </span>
            </button>
          </li>
        ))}
      </ul>
    </div>
  );
}
