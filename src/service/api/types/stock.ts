import { ArgsType, Extensions, Field, Float, ID, Int, ObjectType } from '@nestjs/graphql';
import type { DemandLaw as CoreLaw } from '../../../demand/law.js';
import { Dated } from './day.js';
import { enumOf, Has, MayHave } from './fields.js';
import { Part, Site, SubstitutionRule } from './network.js';
import { pageType, SearchArgs } from './paging.js';

/** Stands for up to tens of thousands of numbers in the whole grid. */
const GridRow = Extensions({ complexity: 400 });

@ObjectType({ description: "One site's stock. Each list is in the order of `Stock.parts`." })
export class SiteStock {
  @Has(Site, 'The warehouse or a depot.')
  site!: Site;
  @GridRow
  @Has([Float], 'Whole units.')
  units!: number[];
  @GridRow
  @Has([Float], "Units a day, by the laws as now learned. The warehouse's is that of all depots.")
  meanDemand!: number[];
  @GridRow
  @Field(() => [Float], { nullable: 'items', description: 'Days that the units last. Null without demand.' })
  daysOfCover!: (number | null)[];
  @MayHave(Float, 'All units over all mean demand, in days. Null without demand.')
  totalDaysOfCover!: number | null;
  @Has(Float, 'Room in use, in the unit of `Part.size`.')
  roomUsed!: number;
}

@ObjectType({
  description: 'Stock as a grid of sites by parts, whole or in pages. Day 0 has the opening stock.',
})
export class Stock extends Dated {
  @Has([Part], 'The columns.')
  parts!: readonly Part[];
  @Has([SiteStock], 'The rows: the warehouse, then the depots.')
  sites!: SiteStock[];
}

@ObjectType({ description: "One part's stock. Each list is in the order of the sites that were asked for." })
export class StockRow {
  @Has(Part, 'The part.')
  part!: Part;
  @Has([Float], 'Whole units.')
  units!: number[];
  @Has([Float], 'Units a day, as in `SiteStock`.')
  meanDemand!: number[];
  @Field(() => [Float], { nullable: 'items', description: 'Days that the units last. Null without demand.' })
  daysOfCover!: (number | null)[];
}

export const StockRowPage = pageType(StockRow);

const STOCK_FILTERS = {
  'in-stock': 'One of the sites holds some.',
  'out-of-stock': 'One of the sites has demand and holds none.',
  'none-held': 'The sites have demand, and not one of them holds any.',
};

const STOCK_ORDERS = {
  catalogue: "The file's order.",
  'lowest-cover': 'By the least cover at any of the sites, then by the demand at those that hold none.',
  'most-demand': 'By mean demand at the sites.',
  'most-units': 'By units at the sites.',
  'highest-value': 'By units at the sites, times the price.',
};

const StockFilter = enumOf('StockFilter', 'Which parts to list.', STOCK_FILTERS);
const StockOrder = enumOf('StockOrder', 'An order of parts by their stock.', STOCK_ORDERS);

@ArgsType()
export class StockRowArgs extends SearchArgs {
  @MayHave([ID], 'The sites to show, filter and order by. By default all, the warehouse first.')
  sites?: string[] | null;
  @MayHave(StockFilter, 'By default all parts.')
  only?: keyof typeof STOCK_FILTERS | null;
  @Has(StockOrder, 'Their order.', 'catalogue')
  orderBy!: keyof typeof STOCK_ORDERS;
}

const DemandLawKind = enumOf<CoreLaw['kind']>('DemandLawKind', 'A family of distributions.', {
  poisson: 'Single units arrive at `rate`.',
  'stuttering-poisson': 'Orders arrive at `rate`, each of geometric size.',
  'negative-binomial': 'Mean r (1 − mu) / mu.',
  empirical: 'A table of `weights`.',
  constant: 'Always `quantity`.',
});

@ObjectType({ description: "The distribution of one day's demand. Parameters of other families are null." })
export class DemandLaw {
  @Has(DemandLawKind, 'The family.')
  kind!: CoreLaw['kind'];
  @Has(Float, 'Units a day.')
  mean!: number;
  @Has(Float, 'Units squared.')
  variance!: number;
  @Has([Float], 'The chances of 0, 1, 2, … units, up to 199 units.')
  probabilities!: number[];
  @MayHave(Float, 'Orders a day.')
  rate?: number;
  @MayHave(Float, 'One over the mean units in an order.')
  theta?: number;
  @MayHave(Float, "The negative binomial's shape.")
  r?: number;
  @MayHave(Float, "The negative binomial's probability, from 0 to 1.")
  mu?: number;
  @MayHave([Float], 'Relative weights of 0, 1, 2, … units.')
  weights?: number[];
  @MayHave(Float, 'Units a day.')
  quantity?: number;
}

@ObjectType({ description: 'One part at one site.' })
export class Cell {
  @Has(ID, "The twin's id.")
  twinId!: string;
  @Has(Site, 'The site.')
  site!: Site;
  @Has(Part, 'The part.')
  part!: Part;
  @Has(Float, 'Units at the end of the last closed day.')
  stock!: number;
  @MayHave(Float, 'Days that the stock lasts. Null without demand.')
  daysOfCover!: number | null;
  @Has(Float, 'Currency per unit and day.')
  holdingCost!: number;
  @Has(Float, 'Currency per unit lost.')
  lostSaleCost!: number;
  @Has(Float, "Units a day over the coming week, as now learned. The warehouse's is that of all depots.")
  meanDemand!: number;
  @MayHave(DemandLaw, 'The law of `lawDay`, as now learned. Null where the network gives no demand.')
  law!: DemandLaw | null;
  @Has(Int, 'The first day of the coming week with any demand; the open day if none has.')
  lawDay!: number;
  @Has([SubstitutionRule], 'The rules by which another part stands in for this one.')
  substitutes!: SubstitutionRule[];
  @Has([SubstitutionRule], 'The rules by which this part stands in for another.')
  standsInFor!: SubstitutionRule[];
}

@ObjectType({ description: 'The demand of the seven days from `day`, in units.' })
export class ForecastWeek extends Dated {
  @Has(Float, 'With its season, and the surges that were announced.')
  mean!: number;
  @Has(Float, 'Demand is below this at most one time in ten.')
  low!: number;
  @Has(Float, 'Demand is above this at most one time in ten.')
  high!: number;
}

@ObjectType({ description: 'One part at one site on a closed day.' })
export class CellDay extends Dated {
  @Has(Float, 'Closing units.')
  stock!: number;
  @MayHave(Float, 'Units asked for. Null, never 0, if the depot did not report.')
  unitsDemanded!: number | null;
  @MayHave(Float, 'Units not served. Null, never 0, if the depot did not report.')
  unitsLost!: number | null;
  @Has(Float, 'Units dropped by a vehicle or, at the warehouse, supplied.')
  unitsReceived!: number;
}

export const CellDayPage = pageType(CellDay);
