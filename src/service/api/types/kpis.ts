import { Float, Int, ObjectType } from '@nestjs/graphql';
import { Has, MayHave } from './fields.js';
import { Part, Site } from './network.js';
import { pageType } from './paging.js';

@ObjectType({ description: "Costs and their sum, in the network's currency." })
export class Costs {
  @Has(Float, 'Currency for the km driven.')
  routing!: number;
  @Has(Float, 'Currency for closing stock, warehouse overflow included.')
  holding!: number;
  @Has(Float, 'Currency for carrying picked-up units between depots.')
  transshipment!: number;
  @Has(Float, 'Currency for handing over substitutes.')
  substitution!: number;
  @Has(Float, 'Currency for demand that was not served.')
  lostSales!: number;
  @Has(Float, 'Currency for keeping customers waiting.', 0)
  waiting?: number;
  @Has(Float, 'Currency for placing orders. The price of the goods is no cost.', 0)
  ordering?: number;
  @Has(Float, 'Their sum, in currency.')
  total!: number;
}

@ObjectType({ description: 'A mean over random scenarios, with its 95% confidence interval.' })
export class Estimate {
  @Has(Float, 'The mean, in currency.')
  mean!: number;
  @Has(Float, "The interval's lower end, in currency.")
  low!: number;
  @Has(Float, "The interval's upper end, in currency.")
  high!: number;
  @Has(Float, "The mean's standard error, in currency.")
  standardError!: number;
  @Has(Int, 'Scenarios or replications behind it.')
  count!: number;
}

@ObjectType({ description: 'Figures over closed days. A ratio is null while it has nothing to divide by.' })
export class Kpis {
  @Has(Float, 'The same as `cost.total`, in currency.')
  totalCost!: number;
  @Has(Costs, 'Realised costs.')
  cost!: Costs;
  @MayHave(Float, 'The share of demanded units that were not lost, from 0 to 1. A substitute counts.')
  fillRate!: number | null;
  @MayHave(Float, 'The share of demanded units served on their own day, from 0 to 1.')
  sameDayFillRate!: number | null;
  @MayHave(Float, 'The share of demanded units served by the part itself, from 0 to 1.')
  fillRateWithoutSubstitutes!: number | null;
  @Has(Float, 'Units asked for at the depots that reported.')
  unitsDemanded!: number;
  @Has(Float, 'Units that were not served.')
  unitsLost!: number;
  @Has(Float, 'Units whose customers began to wait.')
  unitsBackordered!: number;
  @Has(Float, 'Units served by a substitute.')
  unitsSubstituted!: number;
  @Has(Float, 'Units dropped at depots.')
  unitsDelivered!: number;
  @Has(Float, 'Units picked up at one depot for another, or for the warehouse.')
  unitsTransshipped!: number;
  @Has(Float, 'Km driven.')
  km!: number;
  @MayHave(Float, "The share of a vehicle's room in use at its route's fullest point, from 0 to 1.")
  vehicleFill!: number | null;
  @MayHave(Float, 'Mean closing stock over mean daily demand, in days.')
  daysOfCover!: number | null;
}

@ObjectType({ description: "A site's share. Depots share a route by their distance from the warehouse." })
export class SiteKpis {
  @Has(Site, 'The warehouse or a depot.')
  site!: Site;
  @Has(Kpis, 'Its figures.')
  kpis!: Kpis;
}

@ObjectType({ description: "A part's share. Parts share a route by the room that was dropped." })
export class PartKpis {
  @Has(Part, 'The part.')
  part!: Part;
  @Has(Kpis, 'Its figures.')
  kpis!: Kpis;
}

export const SiteKpisPage = pageType(SiteKpis);
export const PartKpisPage = pageType(PartKpis);
