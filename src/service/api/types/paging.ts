import type { Type } from '@nestjs/common';
import { ArgsType, ID, Int, ObjectType } from '@nestjs/graphql';
import { Has, MayHave } from './fields.js';
import { type DayOrDate, DayOrDateScalar } from './scalars.js';

export const MAX_PAGE_SIZE = 1000;

@ArgsType()
export class PageArgs {
  @Has(Int, `The most entries to return, up to ${MAX_PAGE_SIZE}.`, 100)
  first!: number;
  @MayHave(String, 'The `endCursor` of the page before.')
  after?: string | null;
}

@ArgsType()
export class SearchArgs {
  @MayHave(String, 'Only parts whose id or name holds each of these words, whatever their case and accents.')
  search?: string | null;
}

@ArgsType()
export class FilterArgs extends SearchArgs {
  @MayHave(ID, 'Only at this site.')
  site?: string | null;
}

@ArgsType()
export class PeriodArgs {
  @MayHave(DayOrDateScalar, 'The first day to include; by default day 1.')
  fromDay?: DayOrDate | null;
  @MayHave(DayOrDateScalar, 'The last day to include; by default the latest.')
  toDay?: DayOrDate | null;
}

@ArgsType()
export class DayPageArgs extends PageArgs {
  @MayHave(DayOrDateScalar, 'The first day to include; by default day 1.')
  fromDay?: DayOrDate | null;
  @MayHave(DayOrDateScalar, 'The last day to include; by default the latest.')
  toDay?: DayOrDate | null;
  @Has(Boolean, 'Start with the latest day.', false)
  newestFirst!: boolean;
}

@ObjectType({ description: 'Where a page ends.' })
export class PageInfo {
  @Has(Boolean, 'Whether more entries follow.')
  hasNextPage!: boolean;
  @MayHave(String, 'Pass it as `after` for the next page. Null on an empty page.')
  endCursor!: string | null;
}

export interface Page<Node> {
  readonly nodes: readonly Node[];
  readonly totalCount: number;
  readonly pageInfo: PageInfo;
}

/** The GraphQL type of a page of `node`. Call it once for each. */
export function pageType<Node>(node: Type<Node>): Type<Page<Node>> {
  @ObjectType(`${node.name}Page`, { description: `One page of a list of ${node.name}.` })
  class NodePage {
    @Has([node], 'The entries on this page.')
    nodes!: Node[];
    @Has(Int, 'Entries on all pages together.')
    totalCount!: number;
    @Has(PageInfo, 'How to go on.')
    pageInfo!: PageInfo;
  }
  return NodePage;
}
