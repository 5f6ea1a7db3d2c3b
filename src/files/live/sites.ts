import { InputError } from '../../input-error.js';
import type { SiteSpec } from '../../network/spec.js';
import { unknownIds } from '../../network/unknown-id.js';
import { idMatcher } from '../sheets/id-matcher.js';
import type { Sheet } from '../sheets/sheet.js';
import type { DayFileKind } from './lines.js';

type SiteOrProblem = string | { readonly problem: string };

/** The site's id for each site as written. A blank stands for the one `asked` for, or the only one possible. */
export function sitesOf(
  texts: readonly string[],
  sites: readonly SiteSpec[],
  { kind, sheet, asked }: { kind: DayFileKind; sheet: Sheet; asked?: string },
): Map<string, SiteOrProblem> {
  const [idOf, unknownId] = [idMatcher(sites), unknownIds()];
  const unknown = (text: string): string =>
    unknownId(
      'site',
      text.slice(0, 200),
      sites.map(({ id }) => id),
    );
  const only = asked === undefined ? undefined : idOf(asked);
  if (asked !== undefined && !only) throw new InputError(`--site: ${unknown(asked)}`);
  const warehouse = sites.find(({ role }) => role === 'warehouse')!.id;
  const loneDepot = sites.length === 2 ? sites.find(({ id }) => id !== warehouse)!.id : undefined;
  const implied =
    only ?? { receipts: warehouse, orders: warehouse, sales: loneDepot, counts: undefined }[kind];
  if (!implied && texts.length === 1 && texts[0] === '')
    throw new InputError(
      `${sheet.label} names no site. Give one with --site, or name its column with --column depot=HEADER.`,
    );

  function find(text: string): SiteOrProblem {
    const id = text ? idOf(text) : implied;
    if (!id) return { problem: text ? unknown(text) : 'has no site' };
    if (id !== (only ?? id)) return { problem: `${id} is not the site that was asked for` };
    return kind === 'receipts' && id !== warehouse
      ? { problem: `${id} is a depot, and supply reaches the warehouse only` }
      : id;
  }
  return new Map(texts.map((text) => [text, find(text)]));
}
