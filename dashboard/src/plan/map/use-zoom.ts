import { select } from 'd3-selection';
import { type D3ZoomEvent, zoom, zoomIdentity, type ZoomTransform } from 'd3-zoom';
import { useEffect, useMemo, useState } from 'react';
import type { Size } from '../../ui/use-size';

export const MOST_ZOOM = 32;

/** The plain wheel and one finger are left to scroll the page. */
function isForMap(event: MouseEvent | TouchEvent): boolean {
  if ('touches' in event) return event.touches.length > 1;
  return event.type === 'wheel' ? event.ctrlKey : event.button === 0;
}

/** Pan by dragging; zoom by pinching, Ctrl and the wheel, or `zoomBy`. */
export function useZoom(
  element: Element | null,
  { width, height }: Size,
): { transform: ZoomTransform; zoomBy: (factor: number) => void } {
  const [transform, setTransform] = useState(zoomIdentity);
  const behaviour = useMemo(
    () =>
      zoom()
        .scaleExtent([1, MOST_ZOOM])
        .translateExtent([
          [0, 0],
          [width, height],
        ])
        .filter(isForMap)
        .on('zoom', (event: D3ZoomEvent<Element, unknown>) => setTransform(event.transform)),
    [width, height],
  );
  useEffect(() => {
    if (!element) return undefined;
    select(element).call(behaviour);
    return () => void select(element).on('.zoom', null);
  }, [element, behaviour]);
  return { transform, zoomBy: (factor) => behaviour.scaleBy(select(element!), factor) };
}
