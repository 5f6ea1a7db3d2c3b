import { ChevronLeft, ChevronRight } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from './controls';
import { formatNumber } from './format';

interface Props {
  /** The first row on show, from 0. */
  readonly start: number;
  readonly size: number;
  readonly total: number;
  readonly onMove: (start: number) => void;
}

export function Pager({ start, size, total, onMove }: Props): ReactNode {
  const end = Math.min(start + size, total);
  return (
    <div className="row apart">
      <span className="note" role="status">
        {formatNumber(Math.min(start + 1, end))} to {formatNumber(end)} of {formatNumber(total)}
      </span>
      <div className="row">
        <Button
          icon={ChevronLeft}
          aria-label="Previous page"
          disabled={start === 0}
          onClick={() => onMove(Math.max(0, Math.min(start, end) - size))}
        />
        <Button
          icon={ChevronRight}
          aria-label="Next page"
          disabled={end === total}
          onClick={() => onMove(end)}
        />
      </div>
    </div>
  );
}
