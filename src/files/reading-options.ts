import { z } from 'zod';
import type { Fault } from '../input-error.js';

export const DATE_ORDERS = ['day-first', 'month-first'] as const;
export const DECIMAL_MARKS = ['point', 'comma'] as const;
export const PERIODS = ['day', 'week', 'month'] as const;

/** Each settles something that a file may leave open. Messages name them as flags: `--date-order`. */
export const readingOptionsSchema = z.object({
  encoding: z.string().max(40).optional(),
  dateOrder: z.enum(DATE_ORDERS).optional(),
  decimal: z.enum(DECIMAL_MARKS).optional(),
  /** `FIELD=HEADER` pairs, such as `part=Artikel`. */
  column: z.array(z.string().max(300)).max(100).optional(),
  /** The workbook's sheet that holds the demand. */
  sheet: z.string().max(200).optional(),
  /** The time that one column or date of a history stands for. */
  period: z.enum(PERIODS).optional(),
});

export interface ReadingOptions extends z.infer<typeof readingOptionsSchema> {
  /** Hears of what was read but looks doubtful. */
  readonly onWarning?: (warning: Fault) => void;
}
