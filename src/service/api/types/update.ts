import { Float, ID, InputType, Int, ObjectType } from '@nestjs/graphql';
import type { Difference as CoreDifference } from '../../../twin/differences.js';
import { Fault, resultType } from './failure.js';
import { enumOf, Has, MayHave } from './fields.js';
import { FileInput, ReadingInput } from './file.js';
import { JsonScalar } from './scalars.js';
import { ClockInput, SettingsInput } from './settings.js';
import { Twin } from './twin.js';

export const MAX_DIFFERENCES = 1000;

const DifferenceKind = enumOf<CoreDifference['change']>('DifferenceKind', 'How something differs.', {
  added: 'It is new.',
  removed: 'It is gone.',
  changed: 'It has other values.',
});

@InputType({ description: 'New master data or settings, from the open day on. What is left out stays.' })
export class UpdateTwinInput {
  @Has(ID, "The twin's id.")
  id!: string;
  @MayHave(JsonScalar, 'The whole network in its JSON file format. Its stock counts only for new items.')
  network?: object | null;
  @MayHave([FileInput], 'The same as one JSON file, one workbook, or CSV files named after their tables.')
  files?: FileInput[] | null;
  @MayHave(FileInput, 'A demand history for items without a law. Without one, they keep the law they had.')
  history?: FileInput | null;
  @MayHave(FileInput, "The history's layout, with 0 where the shelf was empty.")
  inStock?: FileInput | null;
  @MayHave(ReadingInput, 'Settles what the files leave open.')
  reading?: ReadingInput | null;
  @MayHave(SettingsInput, 'Changes to how it plans.')
  settings?: SettingsInput | null;
  @MayHave(ClockInput, 'Replaces both times.')
  clock?: ClockInput | null;
  @MayHave(Float, 'Seconds that a silent depot may hold up a day.')
  dayDeadlineSeconds?: number | null;
  @Has(Boolean, 'Only list the differences, and change nothing.', false)
  preview!: boolean;
  @MayHave(String, 'Who is doing this, for the audit trail.')
  by?: string | null;
}

@ObjectType({ description: 'One thing that an update changes.' })
export class Difference {
  @Has(String, 'Such as `part`, `depot`, `item`, `fleet` or `settings`.')
  subject!: string;
  @MayHave(String, 'Which one, or which field of it.')
  id?: string;
  @Has(DifferenceKind, 'How it differs.')
  change!: CoreDifference['change'];
  @Has(String, 'The difference in English.')
  message!: string;
}

@ObjectType({ description: 'What an update changed, or would change.' })
export class TwinUpdated {
  @Has(Twin, 'The twin as it now is.')
  twin!: Twin;
  @Has(Boolean, 'False for a preview, and when nothing differs.')
  applied!: boolean;
  @Has([Difference], 'Up to 1,000, with the items last.')
  differences!: Difference[];
  @Has(Int, 'How many there are.')
  differenceCount!: number;
  @Has([Fault], 'What was read but looks doubtful, up to 1,000.')
  warnings!: Fault[];
}

export const UpdateTwinResult = resultType('UpdateTwinResult', TwinUpdated);
