import type { Random } from '../../demand/random.js';
import type { Route } from '../../network/route.js';
import type { Schedule } from '../../planning/schedule.js';
import { acceptedRise, below, pick, shuffle } from '../../planning/search/chance.js';
import type { RouteModel } from './route-model.js';
import { Timetable } from './timetable.js';
import { VisitChooser } from './visit-chooser.js';

const LONGEST_PERIOD = 7;
/** The first temperature as a share of a visit's cost, and the last as a share of the first. */
const HEAT = 0.2;
const COOLING = 0.1;
/** Moves of whole days for each depot's worth of other moves: each has all depots choose again. */
const DAY_MOVES = 0.4;
const LARGEST_GROUP = 10;
const OPENING_CHANCE = 0.4;

/** Simulated annealing over a `RouteModel`: neighbouring depots choose their visits afresh, or whole days move. */
export class ScheduleSearch {
  private readonly chooser: VisitChooser;
  private readonly depots: number[];
  /** By depot from 0, all depots by their distance from it. */
  private readonly neighbours: number[][];
  private readonly trial: Timetable;

  constructor(
    private readonly model: RouteModel,
    private readonly random: Random,
  ) {
    const { km, siteCount } = model.outlook.network;
    this.chooser = new VisitChooser(model);
    this.depots = model.tables.map((_, at) => at + 1);
    this.neighbours = this.depots.map((from) =>
      this.depots.toSorted((a, b) => km[from * siteCount + a] - km[from * siteCount + b]),
    );
    this.trial = new Timetable(model);
  }

  /** `schedule` with its loads. With `from`, each depot may also choose its visits from that day on. */
  timetableOf(schedule: Schedule, from = this.model.dayCount): Timetable {
    const timetable = new Timetable(this.model);
    this.fill(timetable, schedule, from);
    return timetable;
  }

  /** The best way found to fill the days after `schedule` by repeating its last ones. */
  continuation(schedule: Schedule): Timetable {
    const { dayCount } = this.model;
    const periods = schedule.length < dayCount ? Math.min(schedule.length, LONGEST_PERIOD) : 1;
    return cheapestOf(
      Array.from({ length: periods }, (_, at) =>
        this.timetableOf(repeated(schedule, at + 1, dayCount), schedule.length),
      ),
    );
  }

  /** The best timetable found from `start` in so much `work`. */
  improve(start: Timetable, work: number): Timetable {
    const { trial, chooser, model, random } = this;
    const [current, best] = [new Timetable(model), new Timetable(model)];
    current.copy(start);
    best.copy(start);
    let currentCost = start.cost;
    let bestCost = currentCost;
    const stopsARoute = start.schedule.flat(2).length / Math.max(1, start.schedule.flat().length);
    const heat = (HEAT * model.tripCost) / Math.max(1, stopsARoute);
    for (const begun = chooser.work; chooser.work - begun < work;) {
      const temperature = heat * COOLING ** ((chooser.work - begun) / work);
      const threshold = currentCost + acceptedRise(random, temperature);
      trial.copy(current);
      if (random() * this.depots.length < DAY_MOVES) this.moveDays();
      else this.reviseNeighbours();
      if (trial.cost > threshold + heat) continue;
      trial.shortenChanged(current);
      const { cost } = trial;
      if (cost > threshold) continue;
      current.copy(trial);
      currentCost = cost;
      if (cost >= bestCost) continue;
      best.copy(trial);
      bestCost = cost;
    }
    return best;
  }

  private reviseNeighbours(): void {
    const { trial, random } = this;
    const { dayCount } = this.model;
    const count = 1 + Math.floor(random() ** 2 * Math.min(this.depots.length, LARGEST_GROUP));
    const group = this.shuffled(pick(random, this.neighbours).slice(0, count));
    const length = 2 + below(random, dayCount);
    const centre = below(random, dayCount);
    const from = Math.max(0, centre - (length >> 1));
    const until = Math.min(dayCount, from + length);
    for (const depot of group) trial.release(depot, from, until);
    // No depot opens a route that only a group can pay for, unless it is told that others will share it.
    let newRouteShare = random() < OPENING_CHANCE ? 1 / count + random() * (1 - 1 / count) : 1;
    for (const depot of group) {
      this.chooser.serve(trial, depot, from, until, newRouteShare);
      newRouteShare = 1;
    }
    // Those served first chose their loads while the vehicles still had room.
    for (const depot of group.slice(0, -1)) this.revise(trial, depot, from, from);
  }

  private moveDays(): void {
    const { random } = this;
    const { schedule } = this.trial;
    const day = below(random, schedule.length);
    const period = 1 + below(random, LONGEST_PERIOD);
    const moves = [
      (): Schedule => repeated(schedule.slice(0, Math.max(day, period)), period, schedule.length),
      (): Schedule => repeated(schedule.toSpliced(day, 1), period, schedule.length),
      (): Schedule => schedule.toSpliced(day, 0, []),
      (): Schedule => schedule.with(day, pick(random, schedule)),
      (): Schedule => schedule.toSpliced(day, 2, ...schedule.slice(day, day + 2).reverse()),
      (): Schedule =>
        withRouteMoved(schedule, day, below(random, schedule[day].length), day + below(random, 3) - 1),
    ];
    this.fill(this.trial, pick(random, moves)(), 0);
  }

  private fill(timetable: Timetable, schedule: Schedule, from: number): void {
    timetable.adopt(schedule);
    for (const depot of this.shuffled(this.depots)) this.chooser.serve(timetable, depot, 0, 0);
    for (const depot of this.shuffled(this.depots)) this.revise(timetable, depot, from, this.model.dayCount);
  }

  private revise(timetable: Timetable, depot: number, from: number, until: number): void {
    timetable.release(depot, from, until);
    this.chooser.serve(timetable, depot, from, until);
  }

  private shuffled(depots: readonly number[]): number[] {
    const order = [...depots];
    shuffle(this.random, order);
    return order;
  }
}

export function cheapestOf(timetables: readonly Timetable[]): Timetable {
  return timetables.reduce((best, each) => (each.cost < best.cost ? each : best));
}

/** `schedule` continued to `dayCount` days by repeating its last `period` days. */
function repeated(schedule: Schedule, period: number, dayCount: number): Schedule {
  const days = schedule.slice(0, dayCount);
  while (days.length < dayCount) days.push(days[days.length - period] ?? []);
  return days;
}

/** Moves a route of day `from` to day `to`; it is dropped if that is the same day or none of the schedule's. */
function withRouteMoved(schedule: Schedule, from: number, vehicle: number, to: number): Schedule {
  const moved: Route[] = schedule[from].slice(vehicle, vehicle + 1);
  return schedule.map((routes, day) => {
    if (day === from) return routes.toSpliced(vehicle, 1);
    return day === to ? [...moved, ...routes] : routes;
  });
}
