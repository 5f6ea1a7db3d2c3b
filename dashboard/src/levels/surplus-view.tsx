import { Hourglass, PackageCheck } from 'lucide-react';
import type { ReactNode } from 'react';
import { useLive } from '../api/live';
import {
  SurplusDocument,
  SurplusFileDocument,
  type SurplusKind,
  type SurplusQuery,
} from '../generated/graphql';
import { useTwin } from '../shell/context';
import { setParams, usePlace, wholeParam } from '../shell/location';
import { Card, Facts, Scroller } from '../ui/card';
import { Segmented, Select } from '../ui/controls';
import { DownloadButton } from '../ui/download-button';
import { formatCost, formatNumber, labelOf, nameOf } from '../ui/format';
import { Pager } from '../ui/pager';
import { Loaded, Placeholder } from '../ui/states';

type Page = NonNullable<NonNullable<SurplusQuery['twin']>['surplus']>;

const PAGE_SIZE = 50;

const LISTS: Record<SurplusKind, { title: string; note: string }> = {
  EXCESS: {
    title: 'Excess stock',
    note: 'Units beyond the level and 90 days of sales, the most valuable first.',
  },
  DEAD: {
    title: 'Dead stock',
    note: 'Less than one unit is expected to sell in a year, the most valuable first.',
  },
};

export default function SurplusView(): ReactNode {
  const { id, network } = useTwin();
  const { params } = usePlace();
  const kind = params.get('kind') === 'DEAD' ? 'DEAD' : 'EXCESS';
  const site = network.sites.find((each) => each.id === params.get('site'))?.id;
  const start = wholeParam(params, 'from') ?? 0;
  return (
    <Card
      {...LISTS[kind]}
      actions={
        <>
          <Segmented
            label="List"
            options={[
              ['EXCESS', 'Excess'],
              ['DEAD', 'Dead'],
            ]}
            value={kind}
            onChange={(chosen) => setParams({ kind: chosen, from: null })}
          />
          <Select
            aria-label="Site"
            options={[['', 'All sites'], ...network.sites.map((each) => [each.id, nameOf(each)] as const)]}
            value={site ?? ''}
            onChange={({ target }) => setParams({ site: target.value, from: null })}
          />
          <DownloadButton
            query={SurplusFileDocument}
            variables={{ twin: id, kind, site }}
            fileOf={({ twin }) => twin?.surplusFile}
          >
            Excel
          </DownloadButton>
        </>
      }
    >
      <List key={`${kind} ${site}`} kind={kind} site={site} start={start} />
    </Card>
  );
}

function List({ kind, site, start }: { kind: SurplusKind; site?: string; start: number }): ReactNode {
  const { id, money } = useTwin();
  const query = useLive(SurplusDocument, { twin: id, kind, site, first: PAGE_SIZE, after: String(start) });
  return (
    <Loaded query={query} what="the list">
      {({ twin }) => {
        const page = twin?.surplus;
        if (!page) return <Placeholder icon={Hourglass} title="There is no plan to take the levels from" />;
        if (page.totalCount === 0)
          return <Placeholder icon={PackageCheck} title={`No ${LISTS[kind].title.toLowerCase()}`} />;
        return (
          <>
            <Facts
              facts={{
                Value: page.value === null ? null : money(page.value),
                Units: formatNumber(page.units),
                Items: formatNumber(page.totalCount),
                'Holding, a year': money(page.holdingCostAYear),
              }}
            />
            <Rows rows={page.nodes} label={LISTS[kind].title} />
            <Pager
              start={start}
              size={PAGE_SIZE}
              total={page.totalCount}
              onMove={(from) => setParams({ from })}
            />
          </>
        );
      }}
    </Loaded>
  );
}

function Rows({ rows, label }: { rows: Page['nodes']; label: string }): ReactNode {
  const { currency, link } = useTwin();
  return (
    <Scroller label={label}>
      <table className="long">
        <thead>
          <tr>
            <th>Part</th>
            <th>Site</th>
            <th className="number">In stock</th>
            <th className="number">Not needed</th>
            <th className="number">Value, {currency}</th>
            <th className="number">Holding a year, {currency}</th>
            <th className="number">Sales a year</th>
            <th>Wanted at</th>
          </tr>
        </thead>
        <tbody>
          {rows.map((row) => (
            <tr key={JSON.stringify([row.site.id, row.part.id])}>
              <th scope="row">
                <a href={link('stock', { site: row.site.id, part: row.part.id, parts: row.part.id })}>
                  {labelOf(row.part)}
                </a>
              </th>
              <td>{nameOf(row.site)}</td>
              <td className="number">{formatNumber(row.stock)}</td>
              <td className="number">{formatNumber(row.units)}</td>
              <td className="number">{formatNumber(row.value)}</td>
              <td className="number">{formatCost(row.holdingCostAYear)}</td>
              <td className="number">{formatNumber(row.salesAYear, 1)}</td>
              <td>{row.wantedAt && nameOf(row.wantedAt)}</td>
            </tr>
          ))}
        </tbody>
      </table>
    </Scroller>
  );
}
