export const ROW_HEIGHT = 30;

const CHARACTER_WIDTH = 6.6;
const PADDING = 12;

const clamp = (value: number, least: number, most: number): number =>
  Math.floor(Math.max(least, Math.min(most, value)));
const widthOf = (names: readonly string[]): number =>
  Math.max(0, ...names.map(({ length }) => length)) * CHARACTER_WIDTH;

interface GridSizes {
  readonly labelWidth: number;
  readonly columnWidth: number;
  readonly headerHeight: number;
  /** Whether site names stand upright, for want of room. */
  readonly isUpright: boolean;
}

/** Pixel sizes that fill `width` where the sites are few, and keep figures readable where they are many. */
export function gridSizes(
  width: number,
  siteNames: readonly string[],
  partNames: readonly string[],
): GridSizes {
  const labelWidth = clamp(widthOf(partNames) + 2 * PADDING, 104, Math.min(340, width * 0.38));
  const columnWidth = clamp((width - labelWidth) / siteNames.length, 38, 120);
  const isUpright = widthOf(siteNames) > columnWidth + PADDING / 2;
  const headerHeight = isUpright ? clamp(widthOf(siteNames) + PADDING, ROW_HEIGHT, 120) : ROW_HEIGHT;
  return { labelWidth, columnWidth, headerHeight, isUpright };
}
