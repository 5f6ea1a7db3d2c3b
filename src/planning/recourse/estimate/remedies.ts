import type { Outlook } from '../../../network/outlook.js';
import { rulesByWantedPart } from '../families.js';
import type { Offer } from './handovers.js';

/** A kind of demand that can be given up when there is not enough stock or room. */
export interface Sacrifice {
  readonly depot: number;
  readonly part: number;
  readonly unitCost: number;
}

/** What can be done about a shortage, in lists that each start with the cheapest. */
export interface Remedies {
  /** By part: meeting its demand with itself, and with its substitutes. */
  readonly own: readonly Offer[];
  readonly substitutes: readonly (readonly Offer[])[];
  /** By part, to free a unit of it. A substitute's demand is listed too, with the rule's cost added. */
  readonly forPart: readonly (readonly Sacrifice[])[];
  /** To free room, anywhere and by depot. */
  readonly forRoom: readonly Sacrifice[];
  readonly forRoomAt: readonly (readonly Sacrifice[])[];
}

export function remediesOf(outlook: Outlook): Remedies {
  const { partCount, siteCount, lostSaleCost, size, parts, sites } = outlook.network;
  const byCost = (a: { unitCost: number }, b: { unitCost: number }): number => a.unitCost - b.unitCost;
  const offerOf = ({ wanted, substitute, unitCost }: Offer): Offer => ({ wanted, substitute, unitCost });
  const own = parts.map((_, part) => offerOf({ wanted: part, substitute: part, unitCost: 0 }));
  const substitutes = rulesByWantedPart(outlook).map((rules) => rules.map(offerOf).sort(byCost));

  const sacrificesOf = ({ substitute: part, unitCost: extra }: Offer): Sacrifice[] => {
    const list: Sacrifice[] = [];
    for (let depot = 1, cell = partCount + part; depot < siteCount; depot++, cell += partCount) {
      list.push({ depot, part, unitCost: lostSaleCost[cell] + extra });
    }
    return list;
  };
  const forPart = own.map((offer, part) => [offer, ...substitutes[part]].flatMap(sacrificesOf).sort(byCost));
  const forRoom = own
    .flatMap(sacrificesOf)
    .sort((a, b) => a.unitCost / size[a.part] - b.unitCost / size[b.part]);
  const forRoomAt = sites.map((): Sacrifice[] => []);
  for (const sacrifice of forRoom) forRoomAt[sacrifice.depot].push(sacrifice);
  return { own, substitutes, forPart, forRoom, forRoomAt };
}
