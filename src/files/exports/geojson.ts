import { InputError } from '../../input-error.js';
import { dateOfDay } from '../../network/calendar.js';
import { someOf } from '../../network/checks/finding.js';
import { hasPosition } from '../../network/distances.js';
import { WAREHOUSE } from '../../network/network.js';
import { routeKm } from '../../network/route.js';
import { type ExportSource, roundTo, vehicleOf } from './source.js';

/** A line for each route and a point for each site, as RFC 7946 has them: longitude first. */
export function routesGeoJson(source: ExportSource): object {
  const { network, day, routes } = source;
  const { sites } = network;
  const unplaced = sites.filter((site) => !hasPosition(site)).map(({ id }) => id);
  if (unplaced.length)
    throw new InputError(`GeoJSON needs lat and lon, which are missing for ${someOf(unplaced)}.`);
  const positions = sites.map(({ lat, lon }) => [lon, lat]);
  const lines = routes.map((stops, at) => {
    const route = stops.map(({ depot }) => depot);
    return {
      type: 'Feature',
      geometry: {
        type: 'LineString',
        coordinates: [WAREHOUSE, ...route, WAREHOUSE].map((site) => positions[site]),
      },
      properties: {
        day,
        date: dateOfDay(network.calendar, day),
        vehicle: vehicleOf(source, at),
        km: roundTo(1, routeKm(network, network.km, route)),
        stops: route.map((depot) => sites[depot].id),
      },
    };
  });
  const points = sites.map(({ id, name, role }, site) => ({
    type: 'Feature',
    geometry: { type: 'Point', coordinates: positions[site] },
    properties: { site: id, name, role },
  }));
  return { type: 'FeatureCollection', features: [...lines, ...points] };
}
