import type { Size } from '../../ui/use-size';
import type { Point } from './projection';

interface Box {
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
}

export interface Label {
  readonly id: string;
  readonly text: string;
  readonly at: Point;
}

const CHARACTER_WIDTH = 6.8;
const LINE_HEIGHT = 14;
const MARKER_RADIUS = 9;
const GAP = MARKER_RADIUS + 2;

const overlap = (a: Box, b: Box): boolean =>
  a.left < b.left + b.width &&
  b.left < a.left + a.width &&
  a.top < b.top + b.height &&
  b.top < a.top + a.height;

/**
 * Gives each label's centre: to the right of its site, else left, above or below. Earlier labels choose first,
 * and one that fits nowhere is left out.
 */
export function placeLabels(labels: readonly Label[], frame: Size): Label[] {
  const side = 2 * MARKER_RADIUS;
  const taken = labels.map(({ at: [x, y] }): Box => ({
    left: x - MARKER_RADIUS,
    top: y - MARKER_RADIUS,
    width: side,
    height: side,
  }));
  const isInside = ({ left, top, width, height }: Box): boolean =>
    left >= 0 && top >= 0 && left + width <= frame.width && top + height <= frame.height;

  return labels.flatMap((label): Label[] => {
    const [x, y] = label.at;
    const width = label.text.length * CHARACTER_WIDTH;
    const [across, down] = [GAP + width / 2, GAP + LINE_HEIGHT / 2];
    const centres: Point[] = [
      [x + across, y],
      [x - across, y],
      [x, y - down],
      [x, y + down],
    ];
    for (const at of centres) {
      const box = { left: at[0] - width / 2, top: at[1] - LINE_HEIGHT / 2, width, height: LINE_HEIGHT };
      if (!isInside(box) || taken.some((other) => overlap(box, other))) continue;
      taken.push(box);
      return [{ ...label, at }];
    }
    return [];
  });
}
