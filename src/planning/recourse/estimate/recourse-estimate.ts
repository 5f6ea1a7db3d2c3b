import type { Outlook } from '../../../network/outlook.js';
import type { Scenario } from '../../scenarios.js';
import type { Schedule } from '../../schedule.js';
import { NONE } from '../flow-problem.js';
import { Deliveries } from './deliveries.js';
import { Handovers } from './handovers.js';
import { OwnStock } from './own-stock.js';
import { type Remedies, remediesOf } from './remedies.js';
import { RoomShortage } from './room-shortage.js';
import { VisitList } from './visit-list.js';
import { WarehouseShortage } from './warehouse-shortage.js';

/**
 * Estimates the second stage far faster than it can be solved: every visit delivers just in
 * time, and then each shortage is mended greedily. The result is no bound, and it leaves out a constant for
 * each scenario, so it only serves to compare schedules.
 */
export class RecourseEstimate {
  private readonly visits: VisitList;
  private readonly deliveries: Deliveries;
  private readonly handovers: Handovers;
  private readonly warehouseShortage: WarehouseShortage;
  private readonly roomShortage: RoomShortage;
  private readonly remedies: Remedies;
  /** Parts without substitutes first, so that a substitute serves its own customers before others. */
  private readonly partOrder: readonly number[];
  private readonly ownStocks = new Map<number, OwnStock>();

  constructor(
    private readonly outlook: Outlook,
    private readonly scenarios: readonly Scenario[],
    private readonly spend: (work: number) => void,
  ) {
    const { network } = outlook;
    const remedies = (this.remedies = remediesOf(outlook));
    const { substitutes } = remedies;
    this.partOrder = [...substitutes.keys()].sort((a, b) => substitutes[a].length - substitutes[b].length);
    this.visits = new VisitList(outlook);
    this.deliveries = new Deliveries(outlook, this.visits);
    this.handovers = new Handovers(network, this.deliveries);
    this.warehouseShortage = new WarehouseShortage(network, remedies, this.deliveries, this.handovers);
    this.roomShortage = new RoomShortage(network, remedies, this.deliveries, this.handovers);
  }

  get scenarioCount(): number {
    return this.scenarios.length;
  }

  setSchedule(schedule: Schedule): void {
    this.visits.read(schedule);
    this.spend(100 + 5 * this.visits.count);
  }

  /** The estimate for the schedule last set, in the scenario with that index. */
  costIn(scenario: number): number {
    const { deliveries, warehouseShortage, roomShortage, handovers, outlook } = this;
    deliveries.justInTime(this.ownStockIn(scenario));
    for (let depot = 1; depot < outlook.network.siteCount; depot++) this.addOpening(depot);
    roomShortage.resolveDepots();
    for (const part of this.partOrder) warehouseShortage.resolve(part);
    roomShortage.resolveVehicles();

    const cells = (this.visits.count + outlook.network.siteCount) * (outlook.network.partCount + 2);
    this.spend(
      200 + 1.5 * cells + 6 * handovers.stopsWalked + 5 * (warehouseShortage.steps + roomShortage.steps),
    );
    handovers.stopsWalked = warehouseShortage.steps = roomShortage.steps = 0;
    return deliveries.cost;
  }

  private ownStockIn(scenario: number): OwnStock {
    let own = this.ownStocks.get(scenario);
    if (!own) {
      own = new OwnStock(this.outlook, this.scenarios[scenario]);
      this.ownStocks.set(scenario, own);
    }
    return own;
  }

  /** Until a depot's first visit, what it lacks is lost unless it has a substitute to spare. */
  private addOpening(depot: number): void {
    const { deliveries, visits } = this;
    const { own } = deliveries;
    const { partCount, lostSaleCost } = this.outlook.network;
    const visit = visits.first[depot];
    const until = visit === NONE ? this.outlook.horizon : visits.day[visit];
    if (until === 0) return;
    const then = own.indexOf(depot, until);
    for (let part = 0; part < partCount; part++) {
      const cell = depot * partCount + part;
      let lacking = own.unmet[then + part];
      if (lacking === 0) continue;
      for (const { substitute, unitCost } of this.remedies.substitutes[part]) {
        if (unitCost >= lostSaleCost[cell]) break;
        const units = deliveries.takeBeforeFirstVisit(depot, substitute, lacking);
        deliveries.cost += units * unitCost;
        lacking -= units;
      }
      deliveries.cost += lacking * lostSaleCost[cell];
    }
  }
}
