import { mayBeTotal } from '../sheets/totals.js';
import { shareIn } from './cells.js';
import type { ListContext, Sourced } from './lists.js';
import type { Table } from './table.js';

/** A blank class or depot means all of them, as does the word for it unless one is so named. */
export function readServiceTargets(table: Table, { find }: ListContext): Sourced[] {
  return table.rows.map((row) => {
    const scope = (field: 'class' | 'depot'): string | undefined => {
      const text = table.text(row, field);
      return (
        text && (find(field === 'depot' ? 'site' : field, text) ?? (mayBeTotal(text) ? undefined : text))
      );
    };
    return {
      row,
      value: { fillRate: shareIn(table, row, 'fillRate'), class: scope('class'), depot: scope('depot') },
    };
  });
}
