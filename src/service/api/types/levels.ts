import { ArgsType, Float, ID, Int, ObjectType } from '@nestjs/graphql';
import type { LevelReason as CoreReason } from '../../../policies/explain/explain-level.js';
import { NEEDED_DAYS, type SurplusKind } from '../../../policies/explain/surplus.js';
import { Dated } from './day.js';
import { enumOf, Has, MayHave } from './fields.js';
import { Part, Site } from './network.js';
import { PageArgs, PageInfo } from './paging.js';

const LevelReasonKind = enumOf<CoreReason>('LevelReasonKind', 'What decides a stock level.', {
  'no-visit': 'No vehicle comes before operations end.',
  'never-stock': 'The item is marked `neverStock`, or its maximum is 0.',
  'own-maximum': "The item's `maxStock` holds it down.",
  'own-minimum': "The item's `minStock` holds it up.",
  replaced: 'Another part has taken over its demand.',
  'no-demand': 'No demand is expected.',
  'warehouse-short': 'The warehouse has too little for all depots.',
  'depot-full': 'Other parts earn more from the room.',
  'customers-wait': 'A vehicle can bring it once a customer has asked.',
  'covered-by-substitute': 'Another part is handed out when it runs out.',
  'stands-in': "It serves another part's customers too.",
  'cheaper-here': 'It does not sell, but costs less to hold than in the warehouse.',
  'too-slow': 'A first unit would cost more than it saves.',
  'saves-trips': 'The level holds more than one cycle needs, since that saves later trips.',
  'worth-stocking': 'Each unit up to the level saves more than it costs.',
});

@ObjectType({ description: 'One reason for a stock level.' })
export class LevelReason {
  @Has(LevelReasonKind, 'Which.')
  reason!: CoreReason;
  @MayHave(Float, 'The level in units, were it not for this. Null if that makes no difference.')
  levelWithout?: number;
}

@ObjectType({
  description: "From a depot's next visit, on `day`, to the one after it.",
})
export class LevelCycle extends Dated {
  @Has(Boolean, "False if the plan has no visit, and `day` is only the day after the plan's routes end.")
  isPlanned!: boolean;
  @Has(Int, 'Days until the visit after it.')
  days!: number;
  @Has(
    Float,
    'Units that the visit is expected to leave: the level, unless more is there already or less is to be had.',
  )
  shelf!: number;
  @Has(Float, 'Units expected to be asked for.')
  demand!: number;
  @Has(Float, 'Of those, the units expected to be served, by a substitute too.')
  sales!: number;
  @Has(Float, 'The units that a substitute is expected to serve.')
  substituted!: number;
  @MayHave(Part, 'The part that is handed out when this one runs out.')
  substitute?: Part;
  @Has(Float, 'Currency that one unit more would cost, on balance. Below 0 it saves.')
  costOfOneMore!: number;
  @MayHave(Float, 'The same for one unit fewer. Null at a level of 0.')
  costOfOneFewer?: number;
}

@ObjectType({ description: 'Why a depot keeps what it does of a part.' })
export class LevelExplanation {
  @Has(Site, 'The depot.')
  depot!: Site;
  @Has(Part, 'The part.')
  part!: Part;
  @Has(Float, "Units on the open day's morning.")
  stock!: number;
  @Has(Float, 'Units that customers were then waiting for.')
  waiting!: number;
  @Has(Float, 'Units that the next visit stocks up to.')
  level!: number;
  @Has(Float, 'Units a day, over the days ahead.')
  dailyDemand!: number;
  @Has(
    Float,
    "What the planner takes a lost unit to cost: the item's own cost, or its service target's price.",
  )
  shortagePrice!: number;
  @MayHave(LevelCycle, 'Null if operations end before a vehicle comes.')
  cycle?: LevelCycle;
  @Has([LevelReason], 'The most telling first. Never empty.')
  reasons!: readonly LevelReason[];
  @Has([String], "All of this in a planner's words. The first sentence gives the level.")
  words!: string[];
}

export const SurplusKindEnum = enumOf<SurplusKind>('SurplusKind', 'Why stock is not needed.', {
  excess: `It is more than the level and ${NEEDED_DAYS} days of sales.`,
  dead: 'Less than one unit is expected to sell in a year.',
});

@ObjectType({ description: 'Units of one part at one site that are not needed there.' })
export class Surplus {
  @Has(Site, 'The warehouse or a depot.')
  site!: Site;
  @Has(Part, 'The part.')
  part!: Part;
  @Has(SurplusKindEnum, 'Excess or dead.')
  kind!: SurplusKind;
  @Has(Float, "All its units on the open day's morning.")
  stock!: number;
  @Has(Float, 'Those that are not needed.')
  units!: number;
  @MayHave(Float, 'Currency, at `Part.price`. Null without one.')
  value?: number;
  @Has(Float, 'Currency that holding those units costs in a year.')
  holdingCostAYear!: number;
  @Has(Float, "Units, with what the part stands in for. The warehouse's are those of all depots.")
  salesAYear!: number;
  @MayHave(Site, 'The depot that is furthest below its level of the part, if any is.')
  wantedAt?: Site;
}

@ObjectType({ description: 'One page of a list of Surplus, with the totals of all pages.' })
export class SurplusPage {
  @Has([Surplus], 'The entries on this page.')
  nodes!: Surplus[];
  @Has(Int, 'Entries on all pages together.')
  totalCount!: number;
  @Has(PageInfo, 'How to go on.')
  pageInfo!: PageInfo;
  @Has(Float, 'Units that are not needed.')
  units!: number;
  @MayHave(Float, 'Currency, of the parts that have a price. Null if none has.')
  value?: number;
  @Has(Float, 'Currency a year.')
  holdingCostAYear!: number;
}

@ArgsType()
export class SurplusArgs extends PageArgs {
  @MayHave(SurplusKindEnum, 'By default both kinds.')
  kind?: SurplusKind | null;
  @MayHave(ID, 'By default all sites.')
  site?: string | null;
}
