import { Float, GraphQLISODateTime, ID, Int, ObjectType } from '@nestjs/graphql';
import type { AuditKind } from '../../twins/audit.js';
import { Dated } from './day.js';
import { resultType } from './failure.js';
import { enumOf, Has, MayHave } from './fields.js';
import { pageType } from './paging.js';
import { JsonScalar } from './scalars.js';

@ObjectType({ description: 'An event that the twin was told.' })
export class StoredEvent extends Dated {
  @Has(ID, 'Its id, by which `event.withdrawn` names it.')
  id!: string;
  @Has(String, 'Such as `sales.recorded`.')
  type!: string;
  @Has(String, 'What it says, in a few English words.')
  summary!: string;
  @Has(JsonScalar, 'The event, without any lines that were set aside.')
  body!: object;
  @MayHave(String, 'Who sent it, if they said.')
  by!: string | null;
  @Has(GraphQLISODateTime, 'When it was stored.')
  receivedAt!: Date;
  @MayHave(String, 'Why it had no effect, or not the expected one, when it came.')
  note!: string | null;
  @MayHave(ID, 'The id of the event that withdrew it.')
  withdrawnBy!: string | null;
}

@ObjectType({ description: 'A line that could not be used. The rest of its event counts.' })
export class SetAsideLine extends Dated {
  @Has(ID, 'Pass it to `takeInLines` or `dismissLines`.')
  id!: string;
  @Has(ID, "Its event's id.")
  event!: string;
  @Has(String, "Its event's type.")
  type!: string;
  @MayHave(ID, 'The site that its event is about. Null for a receipt.')
  site?: string;
  @MayHave(String, 'The part that it names, which may be unknown.')
  part?: string;
  @Has(JsonScalar, 'The line as it was sent.')
  line!: unknown;
  @Has(String, 'Why it could not be used.')
  reason!: string;
  @MayHave(String, "Where its sender had it from, such as a file's row.")
  source!: string | null;
}

@ObjectType({ description: 'The lines are no longer waiting.' })
export class LinesSettled {
  @Has(Int, 'How many.')
  count!: number;
  @Has([String], 'Why some that were taken in have no effect, or not the expected one.')
  notes!: string[];
}

const AuditKindEnum = enumOf<AuditKind>('AuditKind', 'What was done.', {
  release: 'Loads were released.',
  replan: 'An operator changed the plan.',
  withdrawal: 'An event was withdrawn.',
  restatement: 'Closed days took in events that came late.',
  update: 'Master data or settings changed.',
  dismissal: 'Lines that were set aside were dismissed.',
});

@ObjectType({ description: "A twin's books in brief." })
export class BookFigures {
  @Has(Float, 'Of all closed days, in currency.')
  totalCost!: number;
  @Has(Float, 'On all closed days, and on the open day so far.')
  unitsDemanded!: number;
  @Has(Float, 'On all closed days, and recorded as unmet on the open day.')
  unitsLost!: number;
  @Has(Float, 'At all sites, at that moment.')
  unitsInStock!: number;
}

@ObjectType({ description: 'Something that was done to a twin. `day` was its open day then.' })
export class AuditEntry extends Dated {
  @Has(ID, 'A serial number.')
  id!: string;
  @Has(GraphQLISODateTime, 'When.')
  at!: Date;
  @MayHave(String, 'Who, as they named themselves. Tokens name nobody, so this is not checked.')
  by!: string | null;
  @Has(AuditKindEnum, 'What kind of thing.')
  kind!: string;
  @Has(String, 'What, in English.')
  summary!: string;
  @MayHave(BookFigures, 'The books before, if it could change them.')
  before?: BookFigures;
  @MayHave(BookFigures, 'The books after it, and after anything that was restated together with it.')
  after?: BookFigures;
}

export const StoredEventPage = pageType(StoredEvent);
export const SetAsideLinePage = pageType(SetAsideLine);
export const AuditEntryPage = pageType(AuditEntry);
export const LinesResult = resultType('LinesResult', LinesSettled);
