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

interface PlacedLabel extends Label {
  readonly anchor: keyof typeof SHARE_LEFT_OF_ANCHOR;
}

const SHARE_LEFT_OF_ANCHOR = { start: 0, middle: 0.5, end: 1 };
const CHARACTER_WIDTH = 6.8;
const LINE_HEIGHT = 14;
const MARKER_RADIUS = 9;
const GAP = MARKER_RADIUS + 3;

const overlap = (a: Box, b: Box): boolean =>
  a.left < b.left + b.width &&
  b.left < a.left + a.width &&
  a.top < b.top + b.height &&
  b.top < a.top + a.height;

/**
 * Puts each label to the right of its site, else left, above or below. Earlier labels choose first,
 * and one that fits nowhere is left out.
 */
export function placeLabels(labels: readonly Label[], frame: Size): PlacedLabel[] {
  const side = 2 * MARKER_RADIUS;
  const taken = labels.map(({ at: [x, y] }): Box => ({
    left: x - MARKER_RADIUS,
    top: y - MARKER_RADIUS,
    width: side,
    height: side,
  }));
  const isInside = ({ left, top, width, height }: Box): boolean =>
    left >= 0 && top >= 0 && left + width <= frame.width && top + height <= frame.height;

  return labels.flatMap((label): PlacedLabel[] => {
    const [x, y] = label.at;
    const width = label.text.length * CHARACTER_WIDTH;
    const down = GAP + LINE_HEIGHT / 2;
    const choices: [Point, PlacedLabel['anchor']][] = [
      [[x + GAP, y], 'start'],
      [[x - GAP, y], 'end'],
      [[x, y - down], 'middle'],
      [[x, y + down], 'middle'],
    ];
    for (const [at, anchor] of choices) {
      const box = {
        left: at[0] - width * SHARE_LEFT_OF_ANCHOR[anchor],
        top: at[1] - LINE_HEIGHT / 2,
        width,
        height: LINE_HEIGHT,
      };
      if (!isInside(box) || taken.some((other) => overlap(box, other))) continue;
      taken.push(box);
      return [{ ...label, at, anchor }];
    }
    return [];
  });
}
