import { GraphQLISODateTime, ID, ObjectType } from '@nestjs/graphql';
import { Fault, resultType } from './failure.js';
import { enumOf, Has, MayHave } from './fields.js';
import { pageType } from './paging.js';

const DeadLetterKind = enumOf('DeadLetterKind', 'Why a message was refused.', {
  malformed: 'It is not an event.',
  oversized: 'It is too large.',
  'unknown-twin': 'No twin has its id.',
  invalid: 'It does not fit its twin.',
  conflict: 'Another event has its id.',
});

@ObjectType({ description: 'The event is stored.' })
export class EventAccepted {
  @Has(Boolean, 'True if it was stored already, so that nothing changed.')
  duplicate!: boolean;
  @MayHave(String, 'Why it has no effect, or not the expected one.')
  note?: string;
  @Has([Fault], 'Its lines that were set aside, up to 1,000. The rest count.')
  setAside!: Fault[];
}

@ObjectType({ description: 'A message from the feed that was refused.' })
export class DeadLetter {
  @Has(ID, 'Pass it to `retryDeadLetter`.')
  id!: string;
  @MayHave(ID, 'The twin that it was for, where that could be read.')
  twinId!: string | null;
  @Has(DeadLetterKind, 'The kind of fault.')
  kind!: string;
  @Has(String, 'The field and the cause.')
  reason!: string;
  @Has(String, 'The first 2,000 bytes of the message, as UTF-8 text.')
  payload!: string;
  @Has(String, 'Its topic, partition and offset.')
  position!: string;
  @Has(GraphQLISODateTime, 'When it was refused.')
  receivedAt!: Date;
}

export const DeadLetterPage = pageType(DeadLetter);
export const EventResult = resultType('EventResult', EventAccepted);
