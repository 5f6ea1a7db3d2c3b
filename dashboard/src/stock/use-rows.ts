import { useState } from 'react';
import { type Live, useLive } from '../api/live';
import {
  type PartFragment,
  StockPositionDocument,
  type StockRowFragment,
  StockRowsDocument,
  type StockRowsQueryVariables,
} from '../generated/graphql';

/** Which parts and sites, in which order. */
export type Choice = Omit<StockRowsQueryVariables, 'after' | 'first'>;

/** The few rows of a long list that are at hand. */
export interface Rows {
  readonly count: number;
  readonly loaded: readonly StockRowFragment[];
  readonly at: (index: number) => StockRowFragment | undefined;
  /** The part that was asked for, if there is one of that id, and its index; -1 if it is not listed. */
  readonly part: PartFragment | undefined;
  readonly partIndex: number;
  /** Has the rows around this one loaded. */
  readonly showFrom: (index: number) => void;
}

/** The loaded rows move in steps of so many. They cover a step either side of even a tall screen. */
const STEP = 40;
const LOADED = 5 * STEP;

export function useRows(choice: Choice, partId: string): Live<Rows> {
  const [wanted, setWanted] = useState(0);
  const query = useLive(StockRowsDocument, { ...choice, after: String(wanted), first: LOADED });
  const found = useLive(StockPositionDocument, { ...choice, part: partId }).data?.twin;
  const page = query.data?.twin?.stockNow.rows;
  if (!page) return { ...query, data: undefined };

  // The answer at hand may still be the one to an earlier question.
  const start = Number(page.pageInfo.endCursor) - page.nodes.length;
  const among = page.nodes.findIndex(({ part }) => part.id === partId);
  const position = found?.part?.id === partId ? found.stockNow.position : null;
  const rows: Rows = {
    count: page.totalCount,
    loaded: page.nodes,
    at: (index) => page.nodes[index - start],
    part: (partId && found?.part) || undefined,
    partIndex: among >= 0 ? start + among : (position ?? -1),
    showFrom: (index) => setWanted(Math.max(0, STEP * (Math.floor(index / STEP) - 1))),
  };
  return { ...query, data: rows };
}
