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

/** What `A Total` or `Total for A` would be the total of, as plain text. */
export function totalledIn(cell: Cell): string | undefined {
  const match = typeof cell === 'string' && HINT.test(cell) ? LABELLED.exec(plainText(cell)) : null;
  return match?.[1] ?? match?.[2] ?? match?.[3];
}
