import type { Outlook } from '../../network/outlook.js';
import { Role, type StockFlows } from './stock-flows.js';

/** The dual side of a solved scenario: what stock is worth at each site on each day. */
export class StockPrices {
  private readonly value: Float32Array;
  private readonly spare: Uint8Array;
  private readonly siteCount: number;
  private readonly days: number;

  constructor({ network, horizon, stock }: Outlook) {
    this.siteCount = network.siteCount;
    this.days = horizon;
    this.value = new Float32Array(stock.length * horizon);
    this.spare = new Uint8Array(stock.length * horizon);
  }

  /** What one more unit would save. */
  valueOf(part: number, day: number, site: number): number {
    return this.value[(part * this.days + day) * this.siteCount + site];
  }

  /** Whether the site keeps any units overnight or passes any on, which could go elsewhere instead. */
  hasSpare(part: number, day: number, site: number): boolean {
    return this.spare[(part * this.days + day) * this.siteCount + site] === 1;
  }

  /** Takes the prices of the solution in `flows`, whose nodes have `nodeValues`. */
  read(flows: StockFlows, nodeValues: Float64Array): void {
    const { flow, arcCount } = flows.problem;
    const perPart = this.days * this.siteCount;
    for (let part = 0; part * perPart < this.value.length; part++) {
      const first = flows.stockNode(part, 0, 0);
      this.value.set(nodeValues.subarray(first, first + perPart), part * perPart);
    }
    this.spare.fill(0);
    const layer = this.value.length + this.value.length / this.days;
    for (let arc = 0; arc < arcCount; arc++) {
      const role = flows.role[arc];
      if ((role !== Role.hold && role !== Role.transship) || flow[arc] === 0) continue;
      const key = flows.key[arc] - role * layer;
      this.spare[key - Math.floor(key / (perPart + this.siteCount)) * this.siteCount] = 1;
    }
  }
}
