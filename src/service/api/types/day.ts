import { Float, ID, Int, ObjectType } from '@nestjs/graphql';
import type { LostSaleReason } from '../../../twin/lost-sales.js';
import type { Correction as CoreCorrection } from '../../../twin/stock-book.js';
import { enumOf, Has, MayHave } from './fields.js';
import { Kpis } from './kpis.js';
import { Part, Site } from './network.js';
import { pageType } from './paging.js';

export const LostSaleReasonEnum = enumOf<LostSaleReason>(
  'LostSaleReason',
  'What stood in the way of a sale.',
  {
    'warehouse-out': 'The warehouse had none left.',
    'vehicle-full': 'The vehicle had no room.',
    'depot-full': 'The depot had no room.',
    'no-visit': 'No vehicle came.',
    'not-worth-the-trip': 'Bringing it was judged dearer than losing the sale.',
    'depot-closed': 'The depot was closed.',
    'stock-limit': "The item's own maximum allowed no more.",
    'not-collected': 'The part was there, but no hand-over was recorded in time.',
  },
);

const CorrectionCause = enumOf<CoreCorrection['cause']>('CorrectionCause', 'Why stock was corrected.', {
  count: 'A stock count.',
  'late-demand': 'Demand reported for a closed day.',
  'late-supply': 'Supply reported for a closed day.',
  'late-count': 'A count reported for a closed day.',
  sale: 'More was sold than the book held.',
  driven: 'A vehicle took more than the book held.',
});

@ObjectType({ isAbstract: true })
export class Dated {
  @Has(Int, 'The day, counted from 1.')
  day!: number;
  @MayHave(String, "The day's date as YYYY-MM-DD. Null without a calendar.")
  date?: string;
}

@ObjectType({ description: 'A closed day. Withdrawals, late sales and late confirmations restate it.' })
export class Day extends Dated {
  @Has(ID, "The twin's id.")
  twinId!: string;
  @Has(Kpis, "The day's figures.")
  kpis!: Kpis;
}

@ObjectType({ description: "One depot's demand on a closed day." })
export class DepotReport {
  @Has(Site, 'The depot.')
  depot!: Site;
  @Has(Boolean, 'False if the day closed without its report.')
  reported!: boolean;
  @MayHave(Float, 'Units asked for. Null, never 0, if it did not report.')
  unitsDemanded!: number | null;
  @MayHave(Float, 'Units not served. Null, never 0, if it did not report.')
  unitsLost!: number | null;
}

@ObjectType({ description: 'Demand that was not served.' })
export class LostSale {
  @Has(Site, 'Where.')
  depot!: Site;
  @Has(Part, 'What was asked for.')
  part!: Part;
  @Has(Float, 'Whole units.')
  quantity!: number;
  @Has(LostSaleReasonEnum, 'The first thing that stood in the way of one more unit.')
  reason!: LostSaleReason;
}

@ObjectType({ description: 'Demand that was served with another part.' })
export class Substitution {
  @Has(Site, 'Where.')
  depot!: Site;
  @Has(Part, 'The part that was handed over.')
  substitute!: Part;
  @Has(Part, 'The part that was asked for.')
  wanted!: Part;
  @Has(Float, 'Whole units.')
  quantity!: number;
}

@ObjectType({ description: "A change of stock that no vehicle and none of the day's sales explains." })
export class Correction {
  @Has(ID, 'The id of the event behind it.')
  event!: string;
  @Has(CorrectionCause, 'The kind of event.')
  cause!: CoreCorrection['cause'];
  @Has(Site, 'Where.')
  site!: Site;
  @Has(Part, 'The part.')
  part!: Part;
  @Has(Float, 'Units added; negative when taken off, 0 when a later count had settled the stock.')
  change!: number;
}

export const DayPage = pageType(Day);
export const LostSalePage = pageType(LostSale);
export const SubstitutionPage = pageType(Substitution);
export const CorrectionPage = pageType(Correction);
