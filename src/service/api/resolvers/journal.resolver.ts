import { Args, Float, ID, Parent, Resolver } from '@nestjs/graphql';
import { SetAsideLines } from '../../events/set-aside-lines.js';
import { badArgument, dayOf, givenFields } from '../arguments.js';
import { JournalReads } from '../reads/journal-reads.js';
import type { TwinNode } from '../reads/twin-reads.js';
import { Arg, ByArg, Changes, OptionalArg, Resolves, TwinArg } from '../types/fields.js';
import {
  type AuditEntry,
  AuditEntryPage,
  LinesResult,
  type LinesSettled,
  type SetAsideLine,
  SetAsideLinePage,
  type StoredEvent,
  StoredEventPage,
} from '../types/journal.js';
import { type Page, PageArgs } from '../types/paging.js';
import { type DayOrDate, DayOrDateScalar } from '../types/scalars.js';
import { Twin } from '../types/twin.js';

const IdsArg = Arg('ids', [ID], 'Of lines in `Twin.setAsideLines`, up to 1,000.');

function serialsOf(ids: readonly string[]): number[] {
  if (!ids.every((id) => /^\d{1,9}$/.test(id))) throw badArgument('ids', 'there is no such line');
  return [...new Set(ids.map(Number))];
}

/** What a twin was told, what it could not use, and what was done to it. */
@Resolver(() => Twin)
export class JournalResolver {
  constructor(
    private readonly reads: JournalReads,
    private readonly lines: SetAsideLines,
  ) {}

  @Resolves(StoredEventPage, 'Its events, the latest to arrive first.', { complexity: 500 })
  events(
    @Parent() twin: TwinNode,
    @Args() page: PageArgs,
    @OptionalArg('day', DayOrDateScalar, 'Only those of this day.') day?: DayOrDate,
    @OptionalArg('type', String, 'Only those of this type.') type?: string | null,
  ): Promise<Page<StoredEvent>> {
    return this.reads.events(twin, { day: dayOf(twin.network, day), type: type ?? undefined }, page);
  }

  @Resolves(SetAsideLinePage, 'The lines that wait to be taken in or dismissed, the oldest first.', {
    complexity: 500,
  })
  setAsideLines(@Parent() twin: TwinNode, @Args() page: PageArgs): Promise<Page<SetAsideLine>> {
    return this.reads.setAside(twin, page);
  }

  @Resolves(AuditEntryPage, 'Who did what, the latest first.', { complexity: 500 })
  auditTrail(@Parent() twin: TwinNode, @Args() page: PageArgs): Promise<Page<AuditEntry>> {
    return this.reads.audit(twin, page);
  }

  @Changes(LinesResult, 'Let lines that were set aside count, as once their part has been added.')
  async takeInLines(
    @TwinArg twin: string,
    @IdsArg ids: string[],
    @OptionalArg('part', ID, "The part that was meant, in place of each line's own.") part?: string | null,
    @OptionalArg('quantity', Float, 'Likewise the quantity.') quantity?: number | null,
    @ByArg by?: string | null,
  ): Promise<LinesSettled> {
    const serials = serialsOf(ids);
    const changes = givenFields({ part: part ?? undefined, quantity: quantity ?? undefined });
    return { count: serials.length, notes: await this.lines.takeIn(twin, serials, changes, by ?? undefined) };
  }

  @Changes(LinesResult, 'Take lines that were set aside off the list, for good.')
  async dismissLines(
    @TwinArg twin: string,
    @IdsArg ids: string[],
    @ByArg by?: string | null,
  ): Promise<LinesSettled> {
    const serials = serialsOf(ids);
    await this.lines.dismiss(twin, serials, by ?? undefined);
    return { count: serials.length, notes: [] };
  }
}
