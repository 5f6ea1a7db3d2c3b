import { headerWordOf, plainText, wordsIn } from '../sheets/header-words.js';
import type { Cell } from '../sheets/sheet.js';

/**
 * What a line's type says. An `order` is a sale too, unless the invoice for it is listed as well. A `reversal`
 * takes back one earlier line. `other` moves stock without a sale, or moves none.
 */
export type MovementKind = 'sale' | 'order' | 'return' | 'reversal' | 'other' | 'unknown';

/** The first that matches holds: a purchase return is no return, and a sales receipt no receipt. */
const BY_WORD: readonly (readonly [MovementKind, RegExp])[] = [
  ['other', /purchas|vendor|supplier|achat|fournisseur|einkauf|lieferant|compra|proveedor/],
  ['other', /quot|estimate|pro ?forma|devis|angebot|presupuesto|oferta/],
  ['other', /transf|umlager|umbuch|traslad|traspas|internal|interne\b/],
  ['reversal', /revers|cancel|storno|annulation|extourne|anulacion/],
  [
    'return',
    /return|refund|credit ?(memo|note)|retour|avoir|gutschrift|ruckgabe|rucklief|devoluci|abono|nota de credito|rectificativa/,
  ],
  [
    'other',
    /adj|reconcil|inventor|inventaire|inventur|inventario|ajust|regulari|korrektur|correction|scrap|rebut|verschrott|merma|write.?off/,
  ],
  ['order', /order|commande|auftrag|pedido/],
  ['sale', /sale|vente|verkauf|venta/],
  [
    'other',
    /receipt|receiv|stock entry|opening|initial|output|^bill$|^in(coming|bound|ward)?$|reception|entree|eingang|zugang|anfangs|entrada|recepcion/,
  ],
  [
    'sale',
    /invoice|deliver|shipment|issue|consum|^out(going|bound|ward)?$|factur|livraison|sortie|ticket|rechnung|liefer|ausgang|abgang|verbrauch|albaran|entrega|salida/,
  ],
];

/** SAP's movement types, and its billing types. */
const BY_CODE: readonly (readonly [MovementKind, RegExp])[] = [
  ['sale', /^(601|2[0-9]1|633|f[12]|bv)\b/],
  ['reversal', /^(602|2[0-9]2|634|s1)\b/],
  ['return', /^(65[1357]|re)\b/],
  ['other', /^[13-7]\d\d\b/],
];

const BY_DIRECTION: readonly (readonly [MovementKind, RegExp])[] = [
  ['sale', /^[soa-]$/],
  ['other', /^[eiz+]$/],
];

/** Codes and letters mean something only under these headers. */
const CODED_HEADERS = wordsIn(
  'movement type, mvt, mvt type, billing type, code mouvement, type de mouvement, bewegungsart, bwa, clase de movimiento, cmv',
);
const DIRECTION_HEADERS = wordsIn(
  'direction, in out, sens, richtung, sentido, e s, movement, mouvement, movimiento',
);

export function movementKindOf(cell: Cell, header: Cell): MovementKind {
  const [text, word] = [plainText(cell), headerWordOf(header)];
  if (word === 'isreturn') return /^(1|true|yes|y)$/.test(text) ? 'return' : 'sale';
  const codes = CODED_HEADERS.includes(word) ? BY_CODE : DIRECTION_HEADERS.includes(word) ? BY_DIRECTION : [];
  return [...codes, ...BY_WORD].find(([, pattern]) => pattern.test(text))?.[0] ?? 'unknown';
}

/** Odoo's stock moves have no type, and go to or come from a location of this name. */
export function isCustomers(cell: Cell): boolean {
  return /(^|\/)(customers?|clients?|kunden?|clientes?)$/i.test(String(cell));
}
