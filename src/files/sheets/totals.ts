import { plainText } from './header-words.js';
import type { Cell } from './sheet.js';

const WORD =
  '(?:grand |overall |sub-? ?|sous-? ?|zwischen|gesamt|end|teil)?' +
  '(?:totals?|totaux|totales|sum|somme|summe|suma|ergebnis|result|resultat|resultado|gesamt)(?: general)?';
const ALONE = new RegExp(`^(\\**\\s*${WORD} ?:?|\\*+)$`);
const LABELLED = new RegExp(
  `^\\**\\s*${WORD}[ :-]+(?:(?:for|of|de|du|pour|fur|von|para) )?(.+)$|^(.+?)[ :-]+${WORD}:?$|^\\*+ (.+)$`,
);
/** Rules out nearly every cell at little cost. */
const HINT = /tota|sum|somme|ergebnis|sult|gesamt|^\*/i;

/** Whether a cell is the word for a total and no more, or the stars that SAP marks one with. */
export function isTotal(cell: Cell): boolean {
  return typeof cell === 'string' && HINT.test(cell) && ALONE.test(plainText(cell));
}

const ALL = '(?:all|tous|toutes|tout|alle|tod[oa]s)';
const ALL_OF = new RegExp(
  `^${ALL} (?:les |l[oa]s )?(?:items|parts|products|skus|articles|produits|pieces|references|artikel|teile|articulos|` +
    'productos|depots|branches|sites|stores|locations|warehouses|agences|magasins|filialen|lager|standorte|' +
    'almacenes|sucursales|tiendas)$',
);
const MAYBE_ALL = new RegExp(
  `^[(<[]?(?:${ALL}|overall|company|network|consolidated|combined|global|national|ensemble|reseau|insgesamt|` +
    'null|blank|vide|leer|en blanco)[)>\\]]?$',
);
const STATISTIC =
  /^(average|avg|mean|median|count|minimum|maximum|moyenne|durchschnitt|mittelwert|promedio) ?:?$/;

/** Whether a cell can only head figures about the others: `All branches`, `Average`. */
export function isSummaryLabel(cell: Cell): boolean {
  return ALL_OF.test(plainText(cell)) || STATISTIC.test(plainText(cell));
}

/** Whether a cell may head a total. `ALL` may also be the code of a depot. */
export function mayBeTotal(cell: Cell): boolean {
  return isTotal(cell) || isSummaryLabel(cell) || MAYBE_ALL.test(plainText(cell));
}

/** What `A Total` or `Total for A` would be the total of, as plain text. */
export function totalledIn(cell: Cell): string | undefined {
  const match = typeof cell === 'string' && HINT.test(cell) ? LABELLED.exec(plainText(cell)) : null;
  return match?.[1] ?? match?.[2] ?? match?.[3];
}
