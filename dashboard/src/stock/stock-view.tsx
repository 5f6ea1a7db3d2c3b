import './stock.css';
import { SearchX } from 'lucide-react';
import type { ReactNode } from 'react';
import type { StockFilter, StockOrder } from '../generated/graphql';
import { useTwin } from '../shell/context';
import { setParams, usePlace } from '../shell/location';
import { type Option, Segmented, Select } from '../ui/controls';
import { ExportButton } from '../ui/download-button';
import { countOf } from '../ui/format';
import { Legend } from '../ui/legend';
import { matching } from '../ui/search';
import { Loaded, Placeholder } from '../ui/states';
import { CellPanel } from './cell-panel';
import { BANDS, NO_DEMAND } from './cover';
import { HeatMap } from './heat-map';
import { useRows } from './use-rows';

/** Each as in the address, as the API calls it, and in words. The first is the default. */
const ORDERS: readonly [param: string, StockOrder, label: string][] = [
  ['file', 'CATALOGUE', 'Catalogue order'],
  ['cover', 'LOWEST_COVER', 'Lowest cover first'],
  ['demand', 'MOST_DEMAND', 'Most demand first'],
  ['units', 'MOST_UNITS', 'Most units first'],
  ['value', 'HIGHEST_VALUE', 'Highest value first'],
];
const FILTERS: readonly [param: string, StockFilter | null, label: string][] = [
  ['', null, 'All parts'],
  ['held', 'IN_STOCK', 'In stock'],
  ['out', 'OUT_OF_STOCK', 'Out at a site'],
  ['none', 'NONE_HELD', 'Out everywhere'],
];

const optionsOf = (list: typeof ORDERS | typeof FILTERS): Option<string>[] =>
  list.map(([param, , label]) => [param, label]);

export default function StockView(): ReactNode {
  const { id, network } = useTwin();
  const { params } = usePlace();
  const [partSearch, siteSearch] = [params.get('parts') ?? '', params.get('sites') ?? ''];
  const measure = params.get('show') === 'units' ? 'units' : 'cover';
  const [order, orderBy] = ORDERS.find(([param]) => param === params.get('order')) ?? ORDERS[0];
  const [filter, only] = FILTERS.find(([param]) => param === params.get('only')) ?? FILTERS[0];
  const sites = matching(network.sites, siteSearch).map((site) => network.sites[site]);
  const choice = { twin: id, search: partSearch, sites: sites.map((site) => site.id), only, orderBy };
  const query = useRows(choice, params.get('part') ?? '');
  const [site, part] = [network.sites.find((each) => each.id === params.get('site')), query.data?.part];

  return (
    <div className={site && part ? 'split' : 'stack'}>
      <section className="card" aria-label="Stock by part and site">
        <div className="row stock-tools">
          <input
            type="search"
            aria-label="Search parts"
            placeholder="Search parts"
            value={partSearch}
            onChange={(event) => setParams({ parts: event.target.value })}
          />
          <input
            type="search"
            aria-label="Search sites"
            placeholder="Search sites"
            value={siteSearch}
            onChange={(event) => setParams({ sites: event.target.value })}
          />
          <Select
            aria-label="Parts to list"
            options={optionsOf(FILTERS)}
            value={filter}
            onChange={(event) => setParams({ only: event.target.value })}
          />
          <Select
            aria-label="Order of parts"
            options={optionsOf(ORDERS)}
            value={order}
            onChange={(event) => setParams({ order: event.target.value })}
          />
          <Segmented
            label="Figures"
            options={[
              ['cover', 'Days of cover'],
              ['units', 'Units'],
            ]}
            value={measure}
            onChange={(show) => setParams({ show })}
          />
          <ExportButton twin={id} day="now" kind="STOCK" format="XLSX">
            Excel
          </ExportButton>
        </div>
        <Loaded query={query} what="the stock">
          {(rows) =>
            sites.length > 0 && rows.count > 0 ? (
              <HeatMap
                key={JSON.stringify(choice)}
                rows={rows}
                sites={sites}
                measure={measure}
                site={site?.id}
                onSelect={setParams}
              />
            ) : (
              <Placeholder icon={SearchX} title={`No ${sites.length === 0 ? 'site' : 'part'} matches`}>
                The search looks at ids and names.
              </Placeholder>
            )
          }
        </Loaded>
        <div className="row apart">
          <Legend series={[...BANDS, NO_DEMAND]} />
          <span className="note" role="status">
            {query.data && `${countOf(query.data.count, 'part')} × ${countOf(sites.length, 'site')}`}
          </span>
        </div>
      </section>
      {site && part && <CellPanel site={site} part={part} />}
    </div>
  );
}
