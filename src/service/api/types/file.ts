import { InputType, ObjectType } from '@nestjs/graphql';
import type { ExportFormat, ExportKind } from '../../../files/exports/index.js';
import type { ReadingOptions } from '../../../files/reading-options.js';
import { enumOf, Has, MayHave } from './fields.js';
import { Timing } from './network.js';

export const ExportKindEnum = enumOf<ExportKind>('ExportKind', 'What to export.', {
  'driver-sheets': "Each vehicle's stops, drops and pick-ups.",
  'pick-lists': 'What to load at the warehouse.',
  stock: 'Closing stock.',
  kpis: 'A row for each day up to the one named.',
  routes: 'Sites and routes for a map.',
  proposals: 'What to order today, with the reasons.',
  'purchase-orders': 'The orders that were approved on a day.',
  'open-orders': 'What is still to come.',
  network: 'The master data, as a workbook that `updateTwin` takes back.',
});

export const ExportFormatEnum = enumOf<ExportFormat>('ExportFormat', 'The file format of an export.', {
  csv: 'CSV in UTF-8.',
  xlsx: 'An Excel workbook.',
  geojson: 'GeoJSON, for routes only.',
});

type Option<Name extends keyof ReadingOptions> = NonNullable<ReadingOptions[Name]>;

const DateOrder = enumOf<Option<'dateOrder'>>('DateOrder', 'How to read 03/04/2026.', {
  'day-first': 'As 3 April.',
  'month-first': 'As 4 March.',
});

const DecimalMark = enumOf<Option<'decimal'>>('DecimalMark', 'What comes before the decimals.', {
  point: 'As in 1.5.',
  comma: 'As in 1,5.',
});

const Period = enumOf<Option<'period'>>('Period', 'The time that one figure of a history covers.', {
  day: 'A day.',
  week: 'A week.',
  month: 'A month.',
});

const Blanks = enumOf<Option<'blanks'>>('Blanks', 'What a blank quantity in a history means.', {
  zero: 'No sale, as in a pivot table.',
  unreported: 'Nothing is known of that period.',
});

const SalesSign = enumOf<Option<'sales'>>('SalesSign', 'The sign that a sale has.', {
  positive: 'A negative quantity is a return.',
  negative: 'As in a stock ledger: a positive quantity is a receipt.',
});

const Keepable = enumOf<Option<'keep'>[number]>('Keepable', 'What a fit leaves out of a history.', {
  closures: 'Stretches with no sale at a depot, or anywhere.',
  launches: "The periods before a new part's or depot's first sale.",
  'one-offs': 'An order many times larger than all others.',
  later: "The periods from the network's start date on.",
});

@ObjectType({ description: 'How a table or a history was understood.' })
export class Reading {
  @Has(String, 'The file or sheet.')
  where!: string;
  @Has([String], 'The columns used, the period, the rows left out and why, and the total units.')
  lines!: readonly string[];
}

@ObjectType({ description: 'A file to save.' })
export class Download {
  @Has(String, 'A name for it.')
  name!: string;
  @Has(String, 'Its media type.')
  contentType!: string;
  @Has(String, 'Its bytes in Base64.')
  base64!: string;
}

@InputType({ description: 'An uploaded file.' })
export class FileInput {
  @Has(String, 'Its name with the extension, such as `sites.csv`.')
  name!: string;
  @Has(String, 'Its bytes in Base64.')
  base64!: string;
}

@InputType({ description: 'Each field is needed only when a fault asks for the option of that name.' })
export class ReadingInput {
  @MayHave(String, 'A text encoding such as `windows-1252`.')
  encoding?: string;
  @MayHave(DateOrder, 'The order of day and month.')
  dateOrder?: Option<'dateOrder'>;
  @MayHave(DecimalMark, 'The decimal mark.')
  decimal?: Option<'decimal'>;
  @MayHave([String], '`FIELD=HEADER` pairs, such as `part=Artikel`.')
  column?: string[];
  @MayHave(String, "The workbook's sheet that holds the demand.")
  sheet?: string;
  @MayHave(Period, 'The time that one column or date of the history stands for.')
  period?: Option<'period'>;
  @MayHave(Blanks, 'What a blank quantity in the history means.')
  blanks?: Option<'blanks'>;
  @MayHave(SalesSign, 'The sign that a sale has.')
  sales?: Option<'sales'>;
  @MayHave([String], '`HEADER=VALUE` pairs, such as `Type=Invoice`: only such rows of demand count.')
  only?: string[];
  @MayHave([String], '`UNIT=PIECES` pairs, such as `Box=10`.')
  unit?: string[];
  @MayHave([Keepable], 'What to fit on after all.')
  keep?: Option<'keep'>;
  @MayHave(Timing, 'The timing of a network whose files name none.')
  timing?: Option<'timing'>;
}
