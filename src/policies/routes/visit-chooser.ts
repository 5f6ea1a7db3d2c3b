import { shortestDetour } from '../../planning/search/moves/shortest-detour.js';
import type { Cover } from './cover-table.js';
import type { RouteModel } from './route-model.js';
import { NO_SLOT, type Timetable } from './timetable.js';

/** A way to call at the depot on some day. */
interface Offer {
  slot: number;
  position: number;
  cost: number;
  /** The vehicle's load without the depot's. */
  load: number;
}

/** The best way found to reach a visit, and the visit before it on that way. */
interface Label {
  /** `cost` less the worth of `left`, by which labels compete. */
  score: number;
  cost: number;
  /** Without detours and overloads. */
  coverCost: number;
  left: number;
  previous: Label | undefined;
  slot: number;
  position: number;
  delivered: number;
}

/** A visit whose sequels are being tried. */
interface Step {
  from: Label | undefined;
  offer: Offer;
  cost: number;
  delivered: number;
}

/**
 * Chooses one depot's visit days, vehicles and loads, given everybody else's: a shortest path over the days.
 * Stock left from one visit spares room at the next, so a day keeps a label for each worth of that room.
 */
export class VisitChooser {
  /** In comparisons of labels and of insertions. */
  work = 0;
  private readonly labels: Label[][];
  private readonly offers: Offer[];
  private offerCount = 0;
  private readonly step: Step;

  constructor(private readonly model: RouteModel) {
    const { siteCount } = model.outlook.network;
    const blank = (): Label => ({
      score: NaN,
      cost: NaN,
      coverCost: NaN,
      left: NaN,
      previous: undefined,
      slot: 0,
      position: 0,
      delivered: NaN,
    });
    this.labels = Array.from({ length: model.dayCount + 1 }, () => model.roomValues.map(blank));
    this.offers = Array.from({ length: siteCount }, () => ({ slot: 0, position: 0, cost: NaN, load: NaN }));
    this.step = { from: undefined, offer: this.offers[0], cost: NaN, delivered: NaN };
  }

  /**
   * Serves a depot that was released. It keeps the visits it has, and may get more from day `from` until
   * before day `until`. A route of its own is taken to cost `newRouteShare` of what it does.
   */
  serve(timetable: Timetable, depot: number, from: number, until: number, newRouteShare = 1): void {
    const { dayCount, tables } = this.model;
    const { opening, afterVisit } = tables[depot - 1];
    const nextKept = (offset: number): number => {
      while (offset < dayCount && timetable.slotOf[depot * dayCount + offset] === NO_SLOT) offset++;
      return offset;
    };
    for (const labels of this.labels) for (const label of labels) label.score = Infinity;
    this.work += dayCount;
    this.step.from = undefined;
    this.step.cost = 0;
    for (let next = nextKept(0); next >= 0; next--)
      this.arrive(-1, next, opening.cost[next], opening.left[next]);

    for (let offset = 0; offset < dayCount; offset++) {
      if (this.labels[offset][0].score === Infinity) continue;
      const kept = timetable.slotOf[depot * dayCount + offset];
      this.offerCount = 0;
      if (kept !== NO_SLOT) this.addOffer(kept, 0, 0, timetable.load[kept]);
      else if (offset >= from && offset < until) this.findOffers(timetable, depot, offset, newRouteShare);
      if (this.offerCount === 0) continue;
      const latest = nextKept(offset + 1);
      const earliest = offset + 1 >= until ? latest : Math.min(latest, Math.max(offset + 1, from));
      this.tryCovers(offset, afterVisit[offset], earliest, latest);
      this.tryFillingVehicle(offset, afterVisit[offset], earliest, latest);
    }

    let label = this.labels[dayCount][0];
    timetable.coverCost[depot] = label.coverCost;
    for (; label.previous; label = label.previous)
      timetable.deliver(depot, label.slot, label.position, label.delivered);
  }

  private findOffers(timetable: Timetable, depot: number, offset: number, newRouteShare: number): void {
    const { network, days } = this.model.outlook;
    const { km, vehicles, forbidden, fixedRoutes } = days[offset];
    if (forbidden.includes(depot)) return;
    const { siteCount, fleet } = network;
    const charge = offset === 0 ? this.model.visitCharge[depot] : 0;
    let hasNewRoute = false;
    for (let vehicle = fixedRoutes.length; vehicle < Math.min(vehicles, timetable.slotsADay); vehicle++) {
      const slot = offset * timetable.slotsADay + vehicle;
      const route = timetable.routes[slot];
      if (route.length === 0 && hasNewRoute) continue;
      hasNewRoute ||= route.length === 0;
      const { position, extraKm } = shortestDetour(route, depot, km, siteCount);
      this.work += route.length + 1;
      if (timetable.km[slot] + extraKm > fleet.maxRouteKm) continue;
      const cost = extraKm * this.model.kmCost * (route.length === 0 ? newRouteShare : 1);
      this.addOffer(slot, position, cost + charge, timetable.load[slot]);
    }
  }

  private addOffer(slot: number, position: number, cost: number, load: number): void {
    const offer = this.offers[this.offerCount++];
    offer.slot = slot;
    offer.position = position;
    offer.cost = cost - this.model.overloadCost(load);
    offer.load = load;
  }

  private tryCovers(offset: number, covers: readonly Cover[], earliest: number, latest: number): void {
    const { step, model } = this;
    const labels = this.labels[offset];
    for (let at = covers.length > 1 ? 1 : 0; at < covers.length; at++) {
      const cover = covers[at];
      const isFullest = at === covers.length - 1;
      if (cover.reach < earliest && !isFullest) continue;
      step.cost = Infinity;
      for (let rank = 0; rank < labels.length; rank++) {
        const label = labels[rank];
        if (rank > 0 && label.left === labels[rank - 1].left) continue;
        const delivered = Math.max(0, cover.level - label.left);
        for (let choice = 0; choice < this.offerCount; choice++) {
          const offer = this.offers[choice];
          const cost = label.cost + offer.cost + model.overloadCost(offer.load + delivered);
          if (cost >= step.cost) continue;
          step.from = label;
          step.offer = offer;
          step.cost = cost;
          step.delivered = delivered;
        }
        this.work += this.offerCount;
      }
      const last = Math.min(cover.reach, latest);
      for (let next = earliest; next <= last; next++)
        this.arrive(offset, next, cover.cost[next], cover.left[next]);
      // However dear, some way must lead on.
      if (isFullest && last < latest) this.arrive(offset, latest, cover.cost[latest], cover.left[latest]);
    }
  }

  /** Tries bringing just what the handiest vehicle has room for: a blend of the two covers around that level. */
  private tryFillingVehicle(
    offset: number,
    covers: readonly Cover[],
    earliest: number,
    latest: number,
  ): void {
    const { step, model } = this;
    let offer = this.offers[0];
    for (let choice = 1; choice < this.offerCount; choice++)
      if (this.offers[choice].cost < offer.cost) offer = this.offers[choice];
    step.offer = offer;
    step.delivered = Math.max(0, model.easyLoad - offer.load);
    const labels = this.labels[offset];
    for (let rank = 0; rank < labels.length; rank++) {
      const label = labels[rank];
      if (rank > 0 && label.left === labels[rank - 1].left) continue;
      const level = label.left + step.delivered;
      let above = 1;
      while (above < covers.length && covers[above].level <= level) above++;
      if (above === covers.length) continue;
      const lean = covers[above - 1];
      const full = covers[above];
      const share = (level - lean.level) / (full.level - lean.level);
      step.from = label;
      step.cost = label.cost + offer.cost + model.overloadCost(offer.load + step.delivered);
      for (let next = earliest; next <= Math.min(Math.max(earliest, full.reach), latest); next++) {
        const cost = lean.cost[next] + share * (full.cost[next] - lean.cost[next]);
        this.arrive(offset, next, cost, lean.left[next] + share * (full.left[next] - lean.left[next]));
      }
    }
  }

  /** Offers the labels of day `next` the present step, made on day `offset`. */
  private arrive(offset: number, next: number, coverCost: number, left: number): void {
    const { step, model } = this;
    if (next === model.dayCount) coverCost += model.closingCharge(offset);
    const cost = step.cost + coverCost;
    const labels = this.labels[next];
    this.work += labels.length;
    for (let rank = 0; rank < labels.length; rank++) {
      const label = labels[rank];
      const score = cost - model.roomValues[rank] * left;
      if (score >= label.score) continue;
      label.score = score;
      label.cost = cost;
      label.coverCost = (step.from ? step.from.coverCost : 0) + coverCost;
      label.left = left;
      label.previous = step.from;
      label.slot = step.offer.slot;
      label.position = step.offer.position;
      label.delivered = step.delivered;
    }
  }
}
