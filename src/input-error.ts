import type { ZodType } from 'zod';

export interface Fault {
  /** Where the user should look: a field path such as `sites[2].lat`, or a file, row and column. */
  readonly where: string;
  readonly message: string;
}

const FAULTS_IN_MESSAGE = 50;

/** Something the user supplied is wrong. Its message is safe to show, and nothing was changed. */
export class InputError extends Error {
  override readonly name = 'InputError';

  constructor(
    readonly summary: string,
    readonly faults: readonly Fault[] = [],
  ) {
    const lines = faults.slice(0, FAULTS_IN_MESSAGE).map(({ where, message }) => `  ${where}: ${message}`);
    if (faults.length > lines.length) lines.push(`  … and ${faults.length - lines.length} more`);
    super([summary, ...lines].join('\n'));
  }
}

export function fieldPath(path: readonly PropertyKey[]): string {
  const text = path.map((key) => (typeof key === 'number' ? `[${key}]` : `.${String(key)}`)).join('');
  return text.replace(/^\./, '') || '(top level)';
}

/** Checks `value` against `schema`, and lists every fault under `summary` if it does not fit. */
export function parseInput<T>(schema: ZodType<T>, value: unknown, summary: string): T {
  const result = schema.safeParse(value);
  if (result.success) return result.data;
  const faults = result.error.issues.map(({ path, message }) => ({ where: fieldPath(path), message }));
  throw new InputError(summary, faults);
}
