import './stock.css';
import { SearchX } from 'lucide-react';
import type { ReactNode } from 'react';
import { useLive } from '../api/live';
import { StockDocument, type StockGridFragment } from '../generated/graphql';
import { useTwin } from '../shell/context';
import { setParams, usePlace } from '../shell/location';
import { Segmented, Select } from '../ui/controls';
import { ExportButton } from '../ui/download-button';
import { countOf } from '../ui/format';
import { Legend } from '../ui/legend';
import { matching } from '../ui/search';
import { Loaded, Placeholder } from '../ui/states';
import { CellPanel } from './cell-panel';
import { BANDS, NO_DEMAND } from './cover';
import { HeatMap } from './heat-map';

export default function StockView(): ReactNode {
  const query = useLive(StockDocument, { twin: useTwin().id });
  return (
    <Loaded query={query} what="the stock">
      {({ twin }) => twin && <Stock stock={twin.stockNow} />}
    </Loaded>
  );
}

function Stock({ stock }: { stock: StockGridFragment }): ReactNode {
  const { id, network } = useTwin();
  const { params } = usePlace();
  const [partSearch, siteSearch] = [params.get('parts') ?? '', params.get('sites') ?? ''];
  const measure = params.get('show') === 'units' ? 'units' : 'cover';
  const order = params.get('order') === 'cover' ? 'cover' : 'file';
  const sites = matching(network.sites, siteSearch);
  const parts = matching(network.parts, partSearch);
  if (order === 'cover') {
    const lowest = network.parts.map((_, part) =>
      Math.min(...sites.map((site) => stock.sites[site].daysOfCover[part] ?? Number.MAX_VALUE)),
    );
    parts.sort((a, b) => lowest[a] - lowest[b]);
  }
  const site = network.sites.findIndex(({ id }) => id === params.get('site'));
  const part = network.parts.findIndex(({ id }) => id === params.get('part'));
  const selected = site >= 0 && part >= 0 ? { site, part } : undefined;

  return (
    <div className={selected ? 'split' : 'stack'}>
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
            aria-label="Order of parts"
            options={[
              ['file', 'Catalogue order'],
              ['cover', 'Lowest cover first'],
            ]}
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
        {sites.length > 0 && parts.length > 0 ? (
          <HeatMap
            stock={stock}
            sites={sites}
            parts={parts}
            measure={measure}
            selected={selected}
            onSelect={(cell) =>
              setParams({ site: network.sites[cell.site].id, part: network.parts[cell.part].id })
            }
          />
        ) : (
          <Placeholder icon={SearchX} title={`No ${parts.length === 0 ? 'part' : 'site'} matches`}>
            The search looks at ids and names.
          </Placeholder>
        )}
        <div className="row apart">
          <Legend series={[...BANDS, NO_DEMAND]} />
          <span className="note" role="status">
            {countOf(parts.length, 'part')} × {countOf(sites.length, 'site')}
          </span>
        </div>
      </section>
      {selected && <CellPanel stock={stock} {...selected} />}
    </div>
  );
}
