import { Float, ID, InputType, Int, ObjectType } from '@nestjs/graphql';
import type { DayFileKind } from '../../../files/live/lines.js';
import { Fault, resultType } from './failure.js';
import { enumOf, Has, MayHave } from './fields.js';
import { FileInput, Reading, ReadingInput } from './file.js';
import { Site } from './network.js';
import { type DayOrDate, DayOrDateScalar } from './scalars.js';

const DayFileKindEnum = enumOf<DayFileKind>('DayFileKind', 'What a file tells a twin.', {
  sales: 'What was sold, brought back or asked for in vain.',
  counts: 'Stock as a day began.',
  receipts: 'What reached the warehouse.',
  orders: 'Purchase orders that are open, or have been cancelled.',
});

const EarlierFiles = enumOf('EarlierFiles', 'What becomes of other files for the same day and site.', {
  add: 'They still count.',
  replace: 'What they said of that day is withdrawn.',
});

const BatchStatus = enumOf<FileBatch['status']>('BatchStatus', 'Whether a part of a file counts.', {
  new: 'It counts, once the file is sent.',
  duplicate: 'It was sent before, and counts once.',
  refused: 'It does not count.',
});

@InputType({ description: "A day's sales, counts, receipts or purchase orders, as an ERP exports them." })
export class SendFileInput {
  @Has(ID, "The twin's id.")
  twin!: string;
  @Has(FileInput, 'A workbook or a text file.')
  file!: FileInput;
  @MayHave(DayFileKindEnum, 'By default what its headers or its name say, and else sales.')
  kind?: DayFileKind | null;
  @MayHave(ID, 'The site of a file that names none. Rows of other sites are left out.')
  site?: string | null;
  @MayHave(
    DayOrDateScalar,
    'The day of a file without dates; by default the open day. Rows of other days are left out.',
  )
  day?: DayOrDate | null;
  @MayHave(ReadingInput, 'Settles what the file leaves open.')
  reading?: ReadingInput | null;
  @MayHave(EarlierFiles, 'By default they still count, but a file that repeats most of one is refused.')
  earlier?: 'add' | 'replace' | null;
  @Has(Boolean, 'Only say what it would do.', false)
  preview!: boolean;
  @MayHave(String, 'Who sends it.')
  by?: string | null;
}

@ObjectType({ description: "One site's lines of one day." })
export class FileBatch {
  @Has(Int, 'Its day.')
  day!: number;
  @MayHave(String, 'Its date, if the twin has a calendar.')
  date?: string | null;
  @Has(Site, 'Its site.')
  site!: Site;
  @Has(BatchStatus, 'Whether it counts.')
  status!: 'new' | 'duplicate' | 'refused';
  @Has(Int, 'Lines that can be used.')
  lines!: number;
  @Has(Float, 'Their units, less any brought back.')
  units!: number;
  @Has(Float, 'The units that were brought back.')
  returned!: number;
  @MayHave(String, 'Why it is refused, or will not have the expected effect.')
  note?: string;
}

@ObjectType({ description: 'What a file adds to the books.' })
export class FileReceipt {
  @Has(Boolean, 'False for a preview.')
  applied!: boolean;
  @Has(DayFileKindEnum, 'What it was read as.')
  kind!: DayFileKind;
  @Has([FileBatch], 'By day.')
  batches!: FileBatch[];
  @MayHave(String, 'Says so if another file has lines for the same day and site.')
  overlap?: string;
  @Has([Fault], 'Lines that wait in `Twin.setAsideLines`, up to 1,000.')
  setAside!: Fault[];
  @Has([Fault], 'Rows with no usable site or day, which are not stored; up to 1,000.')
  leftOut!: Fault[];
  @Has([Fault], 'What was read but looks doubtful, up to 1,000.')
  warnings!: Fault[];
  @Has([Reading], 'How the file was understood.')
  readings!: Reading[];
}

export const SendFileResult = resultType('SendFileResult', FileReceipt);
