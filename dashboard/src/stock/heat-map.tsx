import { useVirtualizer } from '@tanstack/react-virtual';
import { type KeyboardEvent, type ReactNode, useEffect, useState } from 'react';
import type { StockGridFragment } from '../generated/graphql';
import { useTwin } from '../shell/context';
import { countOf, formatCompact, labelOf, nameOf } from '../ui/format';
import { useSize } from '../ui/use-size';
import { bandOf, formatCover } from './cover';
import { gridSizes, ROW_HEIGHT } from './grid-sizes';

/** Indices into the network's sites and parts. */
export interface CellIndex {
  readonly site: number;
  readonly part: number;
}

interface Props {
  readonly stock: StockGridFragment;
  /** The columns and rows to show, in order. */
  readonly sites: readonly number[];
  readonly parts: readonly number[];
  readonly measure: 'cover' | 'units';
  readonly selected: CellIndex | undefined;
  readonly onSelect: (cell: CellIndex) => void;
}

const MOVES: Partial<Record<string, [rows: number, columns: number]>> = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
  PageUp: [-10, 0],
  PageDown: [10, 0],
  Home: [0, -Infinity],
  End: [0, Infinity],
};

const within = (list: readonly unknown[], index: number): number =>
  Math.max(0, Math.min(list.length - 1, index));

/** Draws only the cells in sight, so that its speed does not depend on the network's size. */
export function HeatMap({ stock, sites, parts, measure, selected, onSelect }: Props): ReactNode {
  const { network } = useTwin();
  const [element, setElement] = useState<HTMLElement | null>(null);
  const { width } = useSize(element);
  const siteNames = sites.map((site) => nameOf(network.sites[site]));
  const { labelWidth, columnWidth, headerHeight, isUpright } = gridSizes(
    width,
    siteNames,
    network.parts.map(labelOf),
  );
  const common = { getScrollElement: () => element, overscan: 3 };
  // eslint-disable-next-line react-hooks/incompatible-library -- the build does not use the React Compiler
  const rows = useVirtualizer({
    ...common,
    count: parts.length,
    estimateSize: () => ROW_HEIGHT,
    paddingStart: headerHeight,
    scrollPaddingStart: headerHeight,
  });
  const columns = useVirtualizer({
    ...common,
    horizontal: true,
    count: sites.length,
    estimateSize: () => columnWidth,
    paddingStart: labelWidth,
    scrollPaddingStart: labelWidth,
  });
  useEffect(() => columns.measure(), [columns, columnWidth]);

  const [row, column] = selected ? [parts.indexOf(selected.part), sites.indexOf(selected.site)] : [-1, -1];
  useEffect(() => {
    if (row < 0 || column < 0 || width === 0) return;
    rows.scrollToIndex(row);
    columns.scrollToIndex(column);
  }, [rows, columns, row, column, width]);

  function onKeyDown(event: KeyboardEvent): void {
    const move = MOVES[event.key];
    if (!move) return;
    event.preventDefault();
    onSelect({ part: parts[within(parts, row + move[0])], site: sites[within(sites, column + move[1])] });
  }

  const [shownRows, shownColumns] = [rows.getVirtualItems(), columns.getVirtualItems()];
  const isSelectionShown =
    shownRows.some(({ index }) => index === row) && shownColumns.some(({ index }) => index === column);
  return (
    <div
      className="heat-map"
      ref={setElement}
      role="grid"
      tabIndex={0}
      aria-label={`${measure === 'cover' ? 'Days of cover' : 'Units in stock'}. The arrow keys open a cell.`}
      aria-rowcount={parts.length + 1}
      aria-colcount={sites.length + 1}
      aria-activedescendant={isSelectionShown ? 'selected-cell' : undefined}
      onKeyDown={onKeyDown}
    >
      <div role="rowgroup" style={{ width: columns.getTotalSize(), height: rows.getTotalSize() }}>
        <div
          role="row"
          aria-rowindex={1}
          className={isUpright ? 'head upright' : 'head'}
          style={{ height: headerHeight }}
        >
          <div role="columnheader" aria-colindex={1} className="side" style={{ width: labelWidth }}>
            {measure === 'cover' ? 'Days of cover' : 'Units in stock'}
          </div>
          {shownColumns.map(({ index, start }) => (
            <div
              key={index}
              role="columnheader"
              aria-colindex={index + 2}
              className={index === column ? 'current' : undefined}
              style={{ left: start, width: columnWidth }}
            >
              <span title={siteNames[index]} className={sites[index] === 0 ? 'warehouse' : undefined}>
                {siteNames[index]}
              </span>
            </div>
          ))}
        </div>
        {shownRows.map(({ index: rowIndex, start: top }) => {
          const part = parts[rowIndex];
          const { id, name } = network.parts[part];
          const partName = labelOf(network.parts[part]);
          return (
            <div key={part} role="row" aria-rowindex={rowIndex + 2} style={{ top, height: ROW_HEIGHT }}>
              <div
                role="rowheader"
                aria-colindex={1}
                className={rowIndex === row ? 'side current' : 'side'}
                style={{ width: labelWidth }}
              >
                <span title={partName}>
                  <strong>{id}</strong> {name}
                </span>
              </div>
              {shownColumns.map(({ index, start }) => {
                const site = sites[index];
                const [units, cover] = [stock.sites[site].units[part], stock.sites[site].daysOfCover[part]];
                const { color, ink } = bandOf(cover);
                const isSelected = rowIndex === row && index === column;
                return (
                  <div
                    key={site}
                    id={isSelected ? 'selected-cell' : undefined}
                    role="gridcell"
                    aria-colindex={index + 2}
                    aria-selected={isSelected}
                    title={`${partName} at ${siteNames[index]}: ${countOf(units, 'unit')}, ${cover === null ? 'no demand' : `${formatCover(cover)} days`}`}
                    style={{ left: start, width: columnWidth, backgroundColor: color, color: ink }}
                    onClick={() => onSelect({ site, part })}
                  >
                    {measure === 'cover' ? formatCover(cover) : formatCompact(units)}
                  </div>
                );
              })}
            </div>
          );
        })}
      </div>
    </div>
  );
}
