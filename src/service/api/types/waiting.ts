import { Float, ObjectType } from '@nestjs/graphql';
import { Dated } from './day.js';
import { Has } from './fields.js';
import { Part, Site } from './network.js';
import { pageType } from './paging.js';

@ObjectType({ description: 'A day.' })
export class DayAndDate extends Dated {}

@ObjectType({ description: "Units of one day's demand for a part whose customers still wait at a depot." })
export class WaitingOrder {
  @Has(Site, 'The depot.')
  depot!: Site;
  @Has(Part, 'The part.')
  part!: Part;
  @Has(Float, 'Whole units.')
  quantity!: number;
  @Has(DayAndDate, 'When they were asked for.')
  since!: DayAndDate;
  @Has(DayAndDate, 'At the close of this day they are lost.')
  until!: DayAndDate;
  @Has(Float, 'What losing them would cost, in currency.')
  atStake!: number;
}

@ObjectType({
  description: 'A waiting order of the open day, and where its units are. Older orders come first.',
})
export class OpenWaitingOrder extends WaitingOrder {
  @Has(Float, 'Units of it that are at the depot, to be handed over.')
  atDepot!: number;
  @Has(Float, "Further units of it that the day's plan brings, and that are not booked at the depot yet.")
  comingToday!: number;
}

export const WaitingOrderPage = pageType(WaitingOrder);
export const OpenWaitingOrderPage = pageType(OpenWaitingOrder);
