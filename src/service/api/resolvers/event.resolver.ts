import { Args, ID, Resolver } from '@nestjs/graphql';
import { DeadLetters } from '../../events/dead-letters.js';
import { Inbox } from '../../events/inbox.js';
import { badArgument } from '../arguments.js';
import { DeadLetterReads } from '../reads/dead-letter-reads.js';
import { type DeadLetter, DeadLetterPage, type EventAccepted, EventResult } from '../types/event.js';
import { Answers, Arg, Changes, OptionalArg } from '../types/fields.js';
import { type Page, PageArgs } from '../types/paging.js';
import { JsonScalar } from '../types/scalars.js';
import { acceptanceView } from '../views/event.js';

@Resolver()
export class EventResolver {
  constructor(
    private readonly inbox: Inbox,
    private readonly letters: DeadLetters,
    private readonly reads: DeadLetterReads,
  ) {}

  @Answers(DeadLetterPage, 'Refused messages that no retry has stored yet, the latest first.', {
    complexity: 100,
  })
  deadLetters(
    @Args() page: PageArgs,
    @OptionalArg('twin', ID, 'Only those that name this twin.') twin?: string | null,
  ): Promise<Page<DeadLetter>> {
    return this.reads.page(twin ?? undefined, page);
  }

  @Changes(EventResult, 'Report any event, just as the events topic takes it.')
  async reportEvent(
    @Arg('event', JsonScalar, 'An event of the published contract.') event: unknown,
  ): Promise<EventAccepted> {
    const [outcome] = await this.inbox.report([event]);
    return acceptanceView(outcome);
  }

  @Changes(EventResult, 'Offer a dead letter again, for instance once its twin exists.')
  async retryDeadLetter(@Arg('id', ID, "The letter's id.") id: string): Promise<EventAccepted> {
    if (!/^\d{1,9}$/.test(id)) throw badArgument('id', 'there is no such dead letter');
    return acceptanceView(await this.letters.retry(Number(id)));
  }
}
