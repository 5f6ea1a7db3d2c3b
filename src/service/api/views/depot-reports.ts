import type { Network } from '../../../network/network.js';
import type { DayRecord } from '../../../twin/day-record.js';
import type { DepotReport } from '../types/day.js';

export function depotReportViews(network: Network, record: DayRecord): DepotReport[] {
  const unitsBySite = (lines: DayRecord['demand']): number[] => {
    const units = network.sites.map(() => 0);
    for (const { depot, quantity } of lines) units[depot] += quantity;
    return units;
  };
  const [demanded, lost] = [unitsBySite(record.demand), unitsBySite(record.lostSales)];
  const reports = network.sites.map((depot, site): DepotReport =>
    record.notReported.includes(site)
      ? { depot, reported: false, unitsDemanded: null, unitsLost: null }
      : { depot, reported: true, unitsDemanded: demanded[site], unitsLost: lost[site] },
  );
  return reports.slice(1);
}
