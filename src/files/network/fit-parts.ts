import type { PartModel } from '../../demand/fit-parts.js';
import type { History } from '../../demand/history.js';
import { countedFrom, type Season } from '../../demand/season.js';
import { epochDayOf } from '../../network/calendar.js';
import { seasonIn } from '../../network/forecast.js';
import type { NetworkSpec, PartSpec, SeasonSpec } from '../../network/spec.js';

/** The days from the start of the history to the network's day 1: by their dates, or else the history's length. */
export function daysBeforeStart({ calendar }: NetworkSpec, history: History): number {
  const { firstEpochDay, periodCount, periodDays } = history;
  if (!calendar || firstEpochDay === undefined) return periodCount * periodDays;
  return epochDayOf(calendar.startDate) - firstEpochDay;
}

/** By part, the seasons that a user wrote into the network, in the history's days. A fit keeps to them. */
export function givenSeasons(spec: NetworkSpec, history: History): Map<string, Season> {
  const shift = daysBeforeStart(spec, history);
  const byId = new Map<string | undefined, Season>();
  for (const each of spec.seasons?.filter(({ fitted }) => !fitted) ?? []) {
    const { factors, firstDay } = seasonIn(spec, each);
    byId.set(each.id, { factors, firstDay: firstDay + shift });
  }
  const seasonal = spec.parts.filter(({ forecast }) => byId.has(forecast?.season));
  return new Map(seasonal.map(({ id, forecast }) => [id, byId.get(forecast!.season)!]));
}

/** The network's parts and seasons with what `models` say of them, in place of what was fitted before. */
export function withFittedParts(
  spec: NetworkSpec,
  history: History,
  models: ReadonlyMap<string, PartModel>,
): Pick<NetworkSpec, 'parts' | 'seasons'> {
  const given = givenSeasons(spec, history);
  const stillNamed = new Set(
    spec.parts.filter(({ id }) => !models.has(id)).map(({ forecast }) => forecast?.season),
  );
  const seasons = (spec.seasons ?? []).filter(({ id, fitted }) => !fitted || stillNamed.has(id));
  const taken = new Set(seasons.map(({ id }) => id));
  const written = new Map<Season, SeasonSpec>();
  const isDated = spec.calendar && history.firstEpochDay !== undefined;
  const idOf = (season: Season): string => {
    if (!written.has(season)) {
      let number = taken.size + 1;
      while (taken.has(`fitted-${number}`)) number++;
      const { firstDay } = countedFrom(season, daysBeforeStart(spec, history));
      const id = `fitted-${number}`;
      taken.add(id);
      written.set(season, { id, fitted: true, ...(!isDated && { firstDay }), factors: [...season.factors] });
    }
    return written.get(season)!.id;
  };
  const parts = spec.parts.map((part): PartSpec => {
    const model = models.get(part.id);
    if (!model) return part;
    const season = given.has(part.id) ? part.forecast!.season : model.season && idOf(model.season);
    const swing = Math.round(100 * model.swing) / 100;
    const evidenceDays = Math.ceil(model.estimate.evidence);
    return { ...part, forecast: { ...(season && { season }), ...(swing && { swing }), evidenceDays } };
  });
  const all = [...seasons, ...written.values()];
  return { parts, seasons: all.length > 0 ? all : undefined };
}
