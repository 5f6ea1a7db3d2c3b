import { ChevronLeft, ChevronRight } from 'lucide-react';
import type { CSSProperties, ReactNode } from 'react';
import { useTwin } from '../shell/context';
import { setParams } from '../shell/location';
import { Button } from '../ui/controls';
import { inWords } from '../ui/format';

export type DayStatus = 'driven' | 'released' | 'committed' | 'planned' | 'preview';

const TONES: Record<DayStatus, string> = {
  driven: '',
  released: 'good',
  committed: 'good',
  planned: 'info',
  preview: 'warning',
};

export function DaySlider({
  day,
  lastDay,
  status,
}: {
  day: number;
  lastDay: number;
  status: DayStatus;
}): ReactNode {
  const twin = useTwin();
  const openDay = Math.min(twin.day + 1, lastDay);
  const show = (next: number): void => setParams({ day: next === openDay ? null : next, vehicle: null });
  const pastShare = { '--past': `${(100 * twin.day) / Math.max(1, lastDay - 1)}%` } as CSSProperties;
  return (
    <div className="day-slider">
      <div className="row">
        <h2>{twin.dayTitle(day)}</h2>
        <span className={`badge ${TONES[status]}`}>{inWords(status)}</span>
      </div>
      <Button
        look="quiet"
        icon={ChevronLeft}
        aria-label="Day before"
        disabled={day <= 1}
        onClick={() => show(day - 1)}
      />
      <input
        type="range"
        aria-label="Day"
        aria-valuetext={`${twin.dayName(day)}, ${status}`}
        min={1}
        max={lastDay}
        value={day}
        style={pastShare}
        onChange={(event) => show(event.target.valueAsNumber)}
      />
      <Button
        look="quiet"
        icon={ChevronRight}
        aria-label="Day after"
        disabled={day >= lastDay}
        onClick={() => show(day + 1)}
      />
      <Button disabled={day === openDay} onClick={() => show(openDay)}>
        Today
      </Button>
    </div>
  );
}
