export const DAY_FILE_KINDS = ['sales', 'counts', 'receipts', 'orders'] as const;

export type DayFileKind = (typeof DAY_FILE_KINDS)[number];

/** A row of a day's file, with its ids and date as they are written. */
export interface WrittenLine {
  readonly row: number;
  /** Empty where the file has no such column. */
  readonly date: string;
  readonly site: string;
  readonly part: string;
  /** Text where the cell holds no number. */
  readonly quantity: number | string;
  readonly unmet?: number | string;
  readonly for?: string;
  /** Of a receipt or an order. */
  readonly order?: string;
  readonly dueDay?: number;
  readonly orderedOn?: number;
}
