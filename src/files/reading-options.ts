import { z } from 'zod';
import { ODDITIES } from '../demand/oddity.js';
import type { Fault } from '../input-error.js';

export const DATE_ORDERS = ['day-first', 'month-first'] as const;
export const DECIMAL_MARKS = ['point', 'comma'] as const;
export const PERIODS = ['day', 'week', 'month'] as const;
export const BLANKS = ['zero', 'unreported'] as const;
export const SIGNS = ['positive', 'negative'] as const;
export const KEEPABLE = [...ODDITIES, 'later'] as const;
export const TIMINGS = ['loads-first', 'orders-first'] as const;

const pairs = z.array(z.string().max(300)).max(100).optional();

/** Each settles something that a file may leave open. Messages name them as flags: `--date-order`. */
export const readingOptionsSchema = z.object({
  encoding: z.string().max(40).optional(),
  dateOrder: z.enum(DATE_ORDERS).optional(),
  decimal: z.enum(DECIMAL_MARKS).optional(),
  /** `FIELD=HEADER` pairs, such as `part=Artikel`. */
  column: pairs,
  /** The workbook's sheet that holds the demand. */
  sheet: z.string().max(200).optional(),
  /** The time that one column or date of a history stands for. */
  period: z.enum(PERIODS).optional(),
  /** What a blank quantity in a history means. */
  blanks: z.enum(BLANKS).optional(),
  /** The sign that a sale has. */
  sales: z.enum(SIGNS).optional(),
  /** `HEADER=VALUE` pairs: only the rows of demand that have one of these values in each such column count. */
  only: pairs,
  /** `UNIT=PIECES` pairs, such as `Box=10`. */
  unit: pairs,
  /** What to fit on, although it looks untypical or comes after the start date. */
  keep: z.array(z.enum(KEEPABLE)).max(10).optional(),
  /** The timing of a network whose files name none. */
  timing: z.enum(TIMINGS).optional(),
});

/** How one table or history was understood, in a few lines for a person to check. */
export interface Reading {
  readonly where: string;
  readonly lines: readonly string[];
}

export interface ReadingOptions extends z.infer<typeof readingOptionsSchema> {
  /** Hears of what was read but looks doubtful. */
  readonly onWarning?: (warning: Fault) => void;
  readonly onRead?: (reading: Reading) => void;
}
