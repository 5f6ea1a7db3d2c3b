import { formatNumber } from '../../format.js';
import { greatCircleKm, type Position } from '../distances.js';
import { type Draft, type Finding, someOf } from './finding.js';
import { distanceFindings, strayFindings } from './geography.js';

/** A site this far from the others, and several times nearer with its coordinates swapped, is doubtful or wrong. */
const DOUBTFUL_KM = 300;
const WRONG_KM = 1500;
const TIMES_NEARER = 4;

const PAIRS = [
  ['lat', 'lon'],
  ['x', 'y'],
] as const;

export function placeFindings(draft: Draft, refusesImpossibleDistances = false): Finding[] {
  const swapped = swappedCoordinates(draft);
  return [
    ...halfCoordinates(draft),
    ...swapped,
    ...strayFindings(draft, swapped),
    ...missingDistances(draft),
    ...distanceFindings(draft, refusesImpossibleDistances),
  ];
}

function halfCoordinates({ sites }: Draft): Finding[] {
  return sites.flatMap((site, at) =>
    PAIRS.flatMap((pair) => {
      const missing = pair.filter((field) => site[field] === undefined);
      if (missing.length !== 1) return [];
      return { path: ['sites', at, missing[0]], message: `is missing: ${pair.join(' and ')} go together` };
    }),
  );
}

function swappedCoordinates({ sites }: Draft): Finding[] {
  const placed = sites.flatMap(({ lat, lon }, at) =>
    lat === undefined || lon === undefined ? [] : { lat, lon, at },
  );
  if (placed.length < 2) return [];
  const medianKm = (position: Position, at: number): number => {
    const others = placed.filter((other) => other.at !== at);
    return Float64Array.from(others, (other) => greatCircleKm(position, other)).sort()[
      (others.length - 1) >> 1
    ];
  };
  return placed.flatMap(({ lat, lon, at }) => {
    const km = medianKm({ lat, lon }, at);
    if (km < DOUBTFUL_KM || Math.abs(lon) > 90) return [];
    const swappedKm = medianKm({ lat: lon, lon: lat }, at);
    if (swappedKm * TIMES_NEARER > km) return [];
    const evidence = `${formatNumber(km)} km from the other sites, but ${formatNumber(swappedKm)} km the other way round`;
    const message = `latitude and longitude look swapped: the site lies ${evidence}`;
    return { path: ['sites', at, 'lat'], message, isWarning: km < WRONG_KM };
  });
}

/** Each missing distance is laid at the door of the site whose coordinates would give it. */
function missingDistances({ sites, distances }: Draft): Finding[] {
  const kinds = sites.map((site) => PAIRS.filter((pair) => pair.some((field) => field in site)));
  const geographic = kinds.filter(([kind]) => kind === PAIRS[0]).length;
  const usual =
    PAIRS[geographic > 0 && geographic >= kinds.filter(([kind]) => kind === PAIRS[1]).length ? 0 : 1];
  const listed = new Set(distances.flatMap(({ from, to }) => [`${from}\n${to}`, `${to}\n${from}`]));
  return sites.flatMap(({ id }, at) => {
    if (id === undefined || kinds[at].includes(usual)) return [];
    const unreached = sites.flatMap((other, index) => {
      const isKnown =
        kinds[at].some((kind) => kinds[index].includes(kind)) || listed.has(`${id}\n${other.id}`);
      const isReported = index < at && !kinds[index].includes(usual);
      return other.id === undefined || other.id === id || isKnown || isReported ? [] : other.id;
    });
    if (unreached.length === 0) return [];
    const cause = kinds[at].length ? 'their coordinates are of different kinds' : 'no coordinates';
    return { path: ['sites', at], message: `no distance from ${id} to ${someOf(unreached)}, and ${cause}` };
  });
}
