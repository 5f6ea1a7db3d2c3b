import { useVirtualizer } from '@tanstack/react-virtual';
import { type ReactNode, useState } from 'react';
import { Scroller } from './card';

interface Props<Row> {
  readonly label: string;
  readonly maxHeight: number;
  /** The heading's cells. */
  readonly head: ReactNode;
  readonly rows: readonly Row[];
  readonly cellsOf: (row: Row) => ReactNode;
}

const USUAL_ROW_HEIGHT = 33;
/** Rows drawn beyond those in sight, so that a short table is whole. */
const SPARE_ROWS = 50;

/** A table that draws only the rows near those in sight. */
export function LongTable<Row>({ label, maxHeight, head, rows, cellsOf }: Props<Row>): ReactNode {
  const [element, setElement] = useState<HTMLElement | null>(null);
  // eslint-disable-next-line react-hooks/incompatible-library -- the build does not use the React Compiler
  const list = useVirtualizer({
    count: rows.length,
    getScrollElement: () => element,
    estimateSize: () => USUAL_ROW_HEIGHT,
    overscan: SPARE_ROWS,
  });
  const drawn = list.getVirtualItems();
  const [above, below] = [drawn.at(0)?.start ?? 0, list.getTotalSize() - (drawn.at(-1)?.end ?? 0)];
  return (
    <Scroller label={label} maxHeight={maxHeight} ref={setElement}>
      <table className="long" aria-rowcount={rows.length + 1}>
        <thead>
          <tr aria-rowindex={1}>{head}</tr>
        </thead>
        <tbody>
          {above > 0 && <tr aria-hidden style={{ height: above }} />}
          {drawn.map(({ index }) => (
            <tr key={index} data-index={index} aria-rowindex={index + 2} ref={list.measureElement}>
              {cellsOf(rows[index])}
            </tr>
          ))}
          {below > 0 && <tr aria-hidden style={{ height: below }} />}
        </tbody>
      </table>
    </Scroller>
  );
}
