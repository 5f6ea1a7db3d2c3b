import type { Network, SubstitutionRule } from '../../../network/network.js';
import type { ClosingValue } from '../closing-value.js';

/** A kind of demand that can be given up when there is not enough stock or room. */
export interface Sacrifice {
  readonly depot: number;
  readonly part: number;
  /** Whether it is the valued closing stock rather than a sale. */
  readonly isClosing: boolean;
  readonly unitCost: number;
}

/** The orders in which demand is given up, the cheapest first. */
export interface Sacrifices {
  /** By part, to free a unit of it. A substitute's demand is listed too, with the rule's cost added. */
  readonly forPart: readonly (readonly Sacrifice[])[];
  /** To free room, anywhere and by depot. */
  readonly forRoom: readonly Sacrifice[];
  readonly forRoomAt: readonly (readonly Sacrifice[])[];
}

export function sacrificesOf(
  network: Network,
  rulesFor: readonly (readonly SubstitutionRule[])[],
  closingValue?: ClosingValue,
): Sacrifices {
  const { partCount, siteCount, lostSaleCost, size } = network;
  const byPart = network.parts.map((_, part) => {
    const list: Sacrifice[] = [];
    for (let depot = 1; depot < siteCount; depot++) {
      const cell = depot * partCount + part;
      list.push({ depot, part, isClosing: false, unitCost: lostSaleCost[cell] });
      if (closingValue?.units[cell])
        list.push({ depot, part, isClosing: true, unitCost: closingValue.unitValue[cell] });
    }
    return list;
  });
  const forPart = byPart.map((own, part) => {
    const ofSubstitutes = rulesFor[part].flatMap(({ substitute, unitCost }) =>
      byPart[substitute].map((each) => ({ ...each, unitCost: each.unitCost + unitCost })),
    );
    return [...own, ...ofSubstitutes].sort((a, b) => a.unitCost - b.unitCost);
  });
  const forRoom = byPart.flat().sort((a, b) => a.unitCost / size[a.part] - b.unitCost / size[b.part]);
  const forRoomAt = network.sites.map((): Sacrifice[] => []);
  for (const each of forRoom) forRoomAt[each.depot].push(each);
  return { forPart, forRoom, forRoomAt };
}
