import { Float, ID, ObjectType } from '@nestjs/graphql';
import type { Constraint, TargetStatus } from '../../../policies/service-target/progress.js';
import { enumOf, Has, MayHave } from './fields.js';

const TargetStatusEnum = enumOf<TargetStatus>('TargetStatus', 'How a service target is doing.', {
  settling: 'It is too early to tell.',
  met: 'The recent fill rate is above the target, or close to it.',
  below: 'The recent fill rate is lower, and the shortage price can still rise.',
  'out-of-reach': 'The recent fill rate is lower, and no shortage price will mend that. See `lostTo`.',
});

const ConstraintEnum = enumOf<Constraint>(
  'ServiceConstraint',
  'What stands in the way of a higher fill rate.',
  {
    supply: 'The warehouse had none.',
    vehicles: 'The vehicle was full.',
    'depot-room': 'The depot was full.',
    'own-limits': "The item's `maxStock` or `neverStock`.",
    closures: 'The depot was closed.',
    customers: 'The part had come, but its customer did not collect it.',
    price: 'None of these: more stock or more trips would have served.',
  },
);

@ObjectType({ description: 'The lost units that one constraint accounts for.' })
export class LostShare {
  @Has(ConstraintEnum, 'The constraint.')
  constraint!: Constraint;
  @Has(Float, 'Its share of them, from 0 to 1.')
  share!: number;
}

@ObjectType({ description: 'A fill rate that is wanted, and how the twin is doing against it.' })
export class ServiceTarget {
  @Has(Float, 'The share of demanded units that is to be served, above 0 and below 1.')
  fillRate!: number;
  @MayHave(String, 'The class of parts that it is for. Null for all parts.')
  class?: string;
  @MayHave(ID, 'The id of the depot that it is for. Null for all depots.')
  depot?: string;
  @Has(TargetStatusEnum, 'Whether it is met.')
  status!: TargetStatus;
  @MayHave(Float, 'Over all days for which its class and depot have had a target. Null before any demand.')
  overallFillRate!: number | null;
  @MayHave(Float, 'Over about the last month; while settling, over all its days. Null before any demand.')
  recentFillRate!: number | null;
  @MayHave(Float, 'Currency that the planner takes a lost unit to cost. Null until a plan is made with it.')
  shortagePrice!: number | null;
  @Has([LostShare], 'Why units were lately lost, the largest share first.')
  lostTo!: readonly LostShare[];
  @Has(String, 'The status and what binds, in words.')
  verdict!: string;
}

@ObjectType({
  description: "One fill rate, and what it takes in the depots. Costs are at the network's own rates.",
})
export class CurvePoint {
  @Has(Float, 'From 0 to 1.')
  fillRate!: number;
  @MayHave(Float, 'Currency that a lost unit has to be taken to cost. Null where each item has its own.')
  shortagePrice!: number | null;
  @Has(Float, 'Mean units in the depots.')
  stockUnits!: number;
  @MayHave(Float, 'Their value in currency, at `Part.price`. Null if no part has one.')
  stockValue!: number | null;
  @Has(Float, 'Currency a year.')
  holding!: number;
  @Has(Float, 'Currency a year.')
  substitution!: number;
  @Has(Float, 'Currency a year.')
  lostSales!: number;
  @Has(Float, 'The sum of those three.')
  total!: number;
}

@ObjectType({
  description: 'Cost and stock against fill rate, if the warehouse has every part and the routes stay.',
})
export class ServiceCurve {
  @Has([CurvePoint], "From the lowest fill rate up, as far as the depots' room and the items' limits allow.")
  points!: readonly CurvePoint[];
  @MayHave(CurvePoint, 'With no target: each item stocked by its own lost-sale cost. Null without demand.')
  atOwnCosts!: CurvePoint | null;
  @Has(Float, 'Currency a year, for the routes that all points share.')
  routing!: number;
}
