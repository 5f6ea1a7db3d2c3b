import { DateTime } from 'luxon';
import { realisedDemand } from '../../src/demand/sampling.js';
import { workbookBytes } from '../../src/files/sheets/write-sheets.js';

// A made-up distributor: its spreadsheets, and a count of its shelves that shares no code with the twin's books.

export const WAREHOUSE = 'CAS';
export const SITES = [
  ['CAS', 'Casablanca', 33.588, -7.611],
  ['RBA', 'Rabat', 34.013, -6.833],
  ['FES', 'Fès', 34.033, -5],
  ['RAK', 'Marrakech', 31.634, -8],
  ['JDD', 'El Jadida', 33.257, -8.509],
  ['KHO', 'Khouribga', 32.881, -6.906],
];
export const NEW_DEPOT = ['SET', 'Settat', 33.001, -7.617];
export const PARTS = Array.from({ length: 16 }, (_, at) => `00${410 + at}`);
export const NEW_PART = 'WIPER-9';
/** The warehouse has none of it. */
export const SHORT_PART = PARTS[0];

const HISTORY_DAYS = 84;

const TIME_ZONE = 'Africa/Casablanca';
/** Last week's Monday, so that the clock has a day to close once the week is over. */
const START = DateTime.now().setZone(TIME_ZONE).startOf('week').minus({ weeks: 1 });

export const dateOf = (day) => START.plus({ days: day - 1 }).toISODate();
/** As the page begins it: `Mon 16 `. */
export const dayNameOf = (day) => START.plus({ days: day - 1 }).toFormat('ccc d ', { locale: 'en' });
export const idOfSite = (name) => [...SITES, NEW_DEPOT].find((site) => site[1] === name)[0];
const openingStock = (site, part) => (site !== WAREHOUSE ? 1 : part === SHORT_PART ? 0 : 200);

/** What customers ask for on `day`, as rows of site, part and units. */
export function demandOn(day, depots = SITES.slice(1)) {
  const cells = depots.flatMap(([site]) =>
    PARTS.map((part, at) => ({ site, part, rate: 1.5 / (1 + at / 3) })),
  );
  const units = realisedDemand(
    cells.map(({ rate }) => ({ kind: 'poisson', rate })),
    7,
    day,
  );
  return cells.map(({ site, part }, at) => [site, part, units[at]]).filter(([, , each]) => each > 0);
}

export async function excelFile(name, sheets) {
  const buffer = await workbookBytes(
    Object.entries(sheets).map(([title, [header, ...rows]]) => ({ title, header, rows })),
  );
  return { name, mimeType: 'application/octet-stream', buffer };
}

export function networkFile({ sites = SITES, parts = PARTS, priceOf = () => 400, hasHistory = true } = {}) {
  const history = Array.from({ length: HISTORY_DAYS }, (_, at) => -at).flatMap((day) =>
    (day - 7) % 7 === 0 ? [] : demandOn(day).map((row) => [new Date(dateOf(day)), ...row]),
  );
  return excelFile('week.xlsx', {
    settings: [
      ['setting', 'value'],
      ...Object.entries({
        name: 'A week',
        currency: 'MAD',
        vehicles: 3,
        vehicleCapacity: 70,
        costPerKm: 0.5,
        maxRouteKm: 700,
        horizon: 4,
        startDate: new Date(dateOf(1)),
        timeZone: TIME_ZONE,
        noDriving: 'sunday',
      }),
    ],
    sites: [
      ['id', 'name', 'lat', 'lon', 'role', 'capacity', 'shut on'],
      ...sites.map((site) => [...site, ...(site[0] === WAREHOUSE ? ['warehouse'] : ['depot', 60, 'sunday'])]),
    ],
    parts: [['id', 'name', 'price'], ...parts.map((id) => [id, `Part ${id}`, priceOf(id)])],
    items: [
      ['site', 'part', 'stock'],
      ...sites.flatMap(([site]) => parts.map((part) => [site, part, openingStock(site, part)])),
    ],
    ...(hasHistory && { history: [['date', 'depot', 'part', 'quantity'], ...history] }),
  });
}

/** What is really on the shelves, what changed hands on each day, and what customers asked for. */
export class Shelves {
  units = new Map(
    SITES.flatMap(([site]) => PARTS.map((part) => [`${site} ${part}`, openingStock(site, part)])),
  );
  handedOver = {};
  demanded = {};

  of = (site, part) => this.units.get(`${site} ${part}`) ?? 0;
  count = (site, part, units) => this.units.set(`${site} ${part}`, units);
  add = (site, part, units) => this.count(site, part, this.of(site, part) + units);

  /** `lines` are of depot, action, part and units, as a driver's sheet has them. */
  drive(day, lines) {
    this.handedOver[day] = lines.map((line) => line.join(' ')).sort();
    for (const [depot, action, part, units] of lines) {
      const gain = action === 'Drop' ? units : -units;
      this.add(depot, part, gain);
      this.add(WAREHOUSE, part, -gain);
    }
  }

  /** Serves what it can, and returns the till's row: site, part, units sold and units unmet. */
  serve(day, [site, part, asked]) {
    const sold = Math.min(asked, this.of(site, part));
    this.add(site, part, -sold);
    this.demanded[day] = (this.demanded[day] ?? 0) + asked;
    return [site, part, sold, asked - sold];
  }

  inStock = () => Object.fromEntries([...this.units].filter(([, units]) => units !== 0));
}
