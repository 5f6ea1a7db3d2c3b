import { sumOf } from '../../demand/history.js';
import { meanOf } from '../../demand/law.js';
import { formatNumber } from '../../format.js';
import { cellOf, type Network, roomUsed, TOLERANCE, WAREHOUSE } from '../network.js';
import { routeKm } from '../route.js';
import type { Finding, Path } from './finding.js';

type Warn = (path: Path, message: string) => void;

/** What a valid network's author would probably want to know before trusting a plan. */
export function warningsOf(network: Network): Finding[] {
  const findings: Finding[] = [];
  const warn: Warn = (path, message) => findings.push({ path, message, isWarning: true });
  if (network.fleet.vehicles === 0)
    warn(['fleet', 'vehicles'], 'there are no vehicles, so nothing will be delivered');
  siteWarnings(network, warn);
  partWarnings(network, warn);
  chainWarnings(network, warn);
  return findings;
}

function siteWarnings(network: Network, warn: Warn): void {
  const { maxRouteKm } = network.fleet;
  network.spec.sites.forEach(({ id }, at) => {
    const site = network.siteIndex.get(id)!;
    const room = roomUsed(network, network.openingStock, site);
    if (room > network.capacity[site] + TOLERANCE) {
      const outcome =
        site === WAREHOUSE ? 'overflow is charged' : 'it gets only its orders until it is back under';
      warn(
        ['sites', at, 'capacity'],
        `the opening stock takes ${formatNumber(room)}, above the capacity: ${outcome}`,
      );
    }
    const roundTrip = routeKm(network, network.km, [site]);
    if (roundTrip > maxRouteKm + TOLERANCE) {
      const lengths = `${formatNumber(roundTrip)} km, and maxRouteKm is ${formatNumber(maxRouteKm)}`;
      warn(['sites', at], `out of reach: the way there and back is ${lengths}`);
    }
  });
}

function partWarnings(network: Network, warn: Warn): void {
  const demand = network.demand.map((laws) => sumOf(laws, meanOf));
  if (!demand.some((units) => units > 0)) warn(['items'], 'no depot has any demand');
  network.parts.forEach((_, part) => {
    const cells = network.sites.map((_, site) => cellOf(network, site, part));
    if (network.size[part] > network.fleet.capacity + TOLERANCE) {
      warn(['parts', part, 'size'], 'larger than a vehicle, so it cannot be delivered');
    }
    const isAvailable =
      network.supply[part].some(Boolean) || cells.some((cell) => network.openingStock[cell] > 0);
    if (!isAvailable && cells.some((cell) => demand[cell] > 0)) {
      warn(['parts', part], 'has demand, but neither stock nor supply');
    }
    if (cells.some((cell) => demand[cell] > 0 && network.lostSaleCost[cell] === 0)) {
      warn(['parts', part], 'a lost sale costs nothing at some depot, so it will not be delivered there');
    }
  });
}

function chainWarnings({ spec }: Network, warn: Warn): void {
  const rules = spec.substitutions ?? [];
  const listed = new Set(rules.map((rule) => `${rule.substitute}\n${rule.for}`));
  const replaces = new Map(rules.map((rule) => [rule.substitute, rule.for]));
  rules.forEach((rule, at) => {
    const further = replaces.get(rule.for);
    if (further === undefined || further === rule.substitute || listed.has(`${rule.substitute}\n${further}`))
      return;
    warn(['substitutions', at], `rules do not chain: ${rule.substitute} will not stand in for ${further}`);
  });
}
