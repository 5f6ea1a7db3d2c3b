import { Injectable } from '@nestjs/common';
import { type DaySoFar, daySoFar } from '../../../twin/so-far.js';
import type { TwinState } from '../../../twin/state.js';
import { amendmentsOf } from '../../days/amendments.js';
import { Snapshots, type TwinSnapshot } from '../../days/snapshots.js';
import { Database } from '../../store/database.js';
import { unknownTwin } from '../../twins/editions.js';
import { Networks } from '../../twins/networks.js';
import { changedWhileRead, type TwinNode } from './twin-reads.js';

export interface TwinNow {
  readonly twin: TwinSnapshot;
  /** Absent once operations have ended. */
  readonly soFar?: DaySoFar;
  /** By cell. Loads count once they are released or confirmed. */
  readonly stock: readonly number[];
}

/** The open day is stored only as events, so it is worked out when it is asked for, and kept until there is another. */
@Injectable()
export class TodayReads {
  private readonly known = new WeakMap<TwinNode, Promise<TwinNow>>();

  /** By the state, which is one object for each version of a twin. */
  private readonly booked = new WeakMap<TwinState, { events: string } & Omit<TwinNow, 'twin'>>();

  constructor(
    private readonly database: Database,
    private readonly networks: Networks,
    private readonly snapshots: Snapshots,
  ) {}

  of(node: TwinNode): Promise<TwinNow> {
    if (!this.known.has(node)) this.known.set(node, this.load(node));
    return this.known.get(node)!;
  }

  async isRestating(twin: TwinSnapshot): Promise<boolean> {
    return (await amendmentsOf(this.database, this.networks, twin)).length > 0;
  }

  private async load({ id, edition }: TwinNode): Promise<TwinNow> {
    const twin = await this.snapshots.steady(id);
    if (!twin) throw unknownTwin(id);
    if (twin.number !== edition) throw changedWhileRead();
    const { network, state, events, planned } = twin;
    if (state.day >= network.lastDay) return { twin, stock: state.stock };
    const ids = JSON.stringify(events.map((event) => event.id).sort());
    if (this.booked.get(state)?.events !== ids) {
      const soFar = daySoFar(twin, state, events, planned?.release && planned.loading);
      this.booked.set(state, { events: ids, soFar, stock: Array.from(soFar.operations.closing.stock) });
    }
    return { ...this.booked.get(state)!, twin };
  }
}
