import type { z } from 'zod';
import type { ListName, ROW_SCHEMAS } from '../spec.js';

/** The way to a value in a network's JSON, such as `['sites', 2, 'lat']`. */
export type Path = readonly PropertyKey[];

export interface Finding {
  readonly path: Path;
  readonly message: string;
  /** The network can still be run. */
  readonly isWarning?: boolean;
}

/** A network's lists with only their valid fields, so that rows can be compared while some are still wrong. */
export type Draft = { readonly [List in ListName]: readonly Partial<z.infer<(typeof ROW_SCHEMAS)[List]>>[] };

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** `A, B, C and 4 more` */
export function someOf(names: readonly string[], shown = 3): string {
  const more = names.length > shown ? ` and ${names.length - shown} more` : '';
  return names.slice(0, shown).join(', ') + more;
}
