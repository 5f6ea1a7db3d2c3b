import { useVirtualizer } from '@tanstack/react-virtual';
import { type KeyboardEvent, type ReactNode, useEffect, useEffectEvent, useState } from 'react';
import type { SiteFragment } from '../generated/graphql';
import { countOf, formatCompact, labelOf, nameOf } from '../ui/format';
import { useSize } from '../ui/use-size';
import { bandOf, formatCover } from './cover';
import { gridSizes, ROW_HEIGHT } from './grid-sizes';
import type { Rows } from './use-rows';

interface Props {
  readonly rows: Rows;
  /** The columns, which the rows' figures follow. */
  readonly sites: readonly SiteFragment[];
  readonly measure: 'cover' | 'units';
  /** With the rows' part, the selected cell. */
  readonly site: string | undefined;
  readonly onSelect: (ids: { site: string; part: string }) => void;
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

const within = (count: number, index: number): number => Math.max(0, Math.min(count - 1, index));

/** Loads and draws only the cells in sight, so that its speed does not depend on the network's size. */
export function HeatMap({ rows: list, sites, measure, site, onSelect }: Props): ReactNode {
  const [element, setElement] = useState<HTMLElement | null>(null);
  const { width } = useSize(element);
  const siteNames = sites.map(nameOf);
  const { labelWidth, columnWidth, headerHeight, isUpright } = gridSizes(
    width,
    siteNames,
    list.loaded.map(({ part }) => labelOf(part)),
  );
  const common = { getScrollElement: () => element, overscan: 3 };
  // eslint-disable-next-line react-hooks/incompatible-library -- the build does not use the React Compiler
  const rows = useVirtualizer({
    ...common,
    count: list.count,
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

  const [row, column] = site ? [list.partIndex, sites.findIndex(({ id }) => id === site)] : [-1, -1];
  useEffect(() => {
    if (row < 0 || column < 0 || width === 0) return;
    rows.scrollToIndex(row);
    columns.scrollToIndex(column);
  }, [rows, columns, row, column, width]);

  function onKeyDown(event: KeyboardEvent): void {
    const move = MOVES[event.key];
    if (!move) return;
    event.preventDefault();
    const index = within(list.count, row + move[0]);
    const part = list.at(index)?.part.id;
    if (part) onSelect({ part, site: sites[within(sites.length, column + move[1])].id });
    else rows.scrollToIndex(index);
  }

  const [shownRows, shownColumns] = [rows.getVirtualItems(), columns.getVirtualItems()];
  const firstShown = shownRows.at(0)?.index ?? 0;
  const showFrom = useEffectEvent(list.showFrom);
  useEffect(() => showFrom(firstShown), [firstShown]);
  const isSelectionShown =
    shownRows.some(({ index }) => index === row) && shownColumns.some(({ index }) => index === column);
  return (
    <div
      className="heat-map"
      ref={setElement}
      role="grid"
      tabIndex={0}
      aria-label={`${measure === 'cover' ? 'Days of cover' : 'Units in stock'}. The arrow keys open a cell.`}
      aria-rowcount={list.count + 1}
      aria-busy={shownRows.some(({ index }) => !list.at(index))}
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
              <span
                title={siteNames[index]}
                className={sites[index].role === 'WAREHOUSE' ? 'warehouse' : undefined}
              >
                {siteNames[index]}
              </span>
            </div>
          ))}
        </div>
        {shownRows.map(({ index: rowIndex, start: top }) => {
          const figures = list.at(rowIndex);
          if (figures?.units.length !== sites.length) return null;
          const { id, name } = figures.part;
          const partName = labelOf(figures.part);
          return (
            <div key={id} role="row" aria-rowindex={rowIndex + 2} style={{ top, height: ROW_HEIGHT }}>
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
                const [units, cover] = [figures.units[index], figures.daysOfCover[index]];
                const { color, ink } = bandOf(cover);
                const isSelected = rowIndex === row && index === column;
                return (
                  <div
                    key={index}
                    id={isSelected ? 'selected-cell' : undefined}
                    role="gridcell"
                    aria-colindex={index + 2}
                    aria-selected={isSelected}
                    title={`${partName} at ${siteNames[index]}: ${countOf(units, 'unit')}, ${cover === null ? 'no demand' : `${formatCover(cover)} days`}`}
                    style={{ left: start, width: columnWidth, backgroundColor: color, color: ink }}
                    onClick={() => onSelect({ site: sites[index].id, part: id })}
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
