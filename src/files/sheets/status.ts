import { InputError } from '../../input-error.js';
import { someOf } from '../../network/checks/finding.js';
import { unknownId } from '../../network/unknown-id.js';
import { headerWordOf, plainText, wordsIn } from './header-words.js';
import { type Cell, quoted, type Row } from './sheet.js';

export const CANCELLED = 'cancelled';
const NOT_FIRM = 'a draft or a quote';

const STATUS_HEADER = /stat(us|e|ut)|etat|estado|zustand|situacion|stage/;
/** These say nothing of whether the goods went. */
const OTHER_STATUS =
  /pay|paie|regle|zahl|pago|cobro|customer|client|kunde|product|produit|artic|artikel|material|part/;
const FLAG_HEADER =
  /^(is)?(cancell?ed|cancell?ationflag|void(ed)?|deleted|deletionindicator|annulee?|supprimee?|storniert|storno(kennzeichen|kz)?|geloscht|loschkennzeichen|anulad[oa]|cancelad[oa])$/;
const REJECTION_HEADERS = wordsIn(
  'reason for rejection, rejection reason, cancellation date, cancellation reason, cancelled on, motif de refus, ' +
    'motif d annulation, date d annulation, absagegrund, stornodatum, stornogrund, motivo de rechazo, fecha de anulacion',
);
const IS_CANCELLED =
  /^(\d+\W+)?(\w+ )?(cancel(l?ed|ad[oa])?|canc|cncl|cxld?|void(ed)?|deleted|rejected|annulee?|supprimee?|refusee?|storniert|storno|abgebrochen|abgesagt|geloscht|anulad[oa]|rechazad[oa])\b/;
const IS_PARTLY = /\b(not|non|nicht|no|part\w*|teil\w*|parcial\w*)\b/;
const IS_NOT_FIRM =
  /^(draft|quot(e|ation)|estimate|rfq|pro ?forma|brouillon|devis|entwurf|angebot|borrador|presupuesto|cotizacion)\b/;
const IS_NO = /^(0+|no?|non|nein|false|faux|falsch|falso|-|null|n\/?a|00.00.0000)$/;
const IS_UNSALEABLE =
  /^(quarant\w+|damaged?|defect\w*|faulty|blocked|(on |quality |qc |qa )hold|(in )?(quality )?inspection|scrap(ped)?|expired|rejected|unusable|bloquee?|endommagee?|rebut|perimee?|gesperrt|sperrlager|defekt|schrott|cuarentena|bloquead[oa]|danad[oa]|caducad[oa])\b/;
/** A column with more distinct texts is no status, and is not worth remembering. */
const MAX_REMEMBERED = 1000;

/** Why a cell leaves its row out, if it does. */
type Verdict = (cell: Cell) => string | undefined;

export interface RowFilter {
  readonly columns: readonly number[];
  /** Why the row does not count; undefined if it does. */
  readonly reasonOf: (row: Row) => string | undefined;
  /** A sentence for each column in which several values have passed, so that an unknown code for a cancelled line shows. */
  readonly passed: () => string[];
}

/** Whether a cell of any column says no more than that its line is cancelled. */
export function saysCancelled(cell: Cell): boolean {
  return (
    typeof cell === 'string' &&
    cell.length < 25 &&
    /cancel|ann?ul|storn|void/i.test(cell) &&
    statusReason(cell) === CANCELLED
  );
}

/** Whether a stock's status, or the name of its bin, says that it cannot be sold. */
export function isUnsaleable(cell: Cell): boolean {
  return typeof cell === 'string' && IS_UNSALEABLE.test(plainText(cell));
}

function statusReason(cell: Cell): string | undefined {
  const text = plainText(cell);
  if (IS_CANCELLED.test(text) && !IS_PARTLY.test(text)) return CANCELLED;
  return IS_NOT_FIRM.test(text) ? NOT_FIRM : undefined;
}

/** Leaves out cancelled lines and drafts, and the rows that `only` does not ask for. `taken` columns hold something else. */
export function rowFilterOf(header: Row, taken: readonly number[], only: readonly string[] = []): RowFilter {
  const verdicts = new Map<number, Verdict>();
  header.cells.forEach((cell, column) => {
    const verdict = taken.includes(column) ? undefined : verdictOf(headerWordOf(cell));
    if (verdict) verdicts.set(column, verdict);
  });
  for (const [column, values] of valuesAskedFor(header, only)) {
    const reason = `of another ${quoted(header.cells[column])}`;
    verdicts.set(column, (cell) => (values.includes(plainText(cell)) ? undefined : reason));
  }
  const tests = [...verdicts].map(([column, verdict]) => ({
    column,
    verdict,
    known: new Map<Cell, string | undefined>(),
  }));
  return {
    columns: [...verdicts.keys()],
    reasonOf({ cells }) {
      for (const { column, verdict, known } of tests) {
        const cell = cells[column];
        const reason = known.has(cell) ? known.get(cell) : verdict(cell);
        if (known.size < MAX_REMEMBERED) known.set(cell, reason);
        if (reason) return reason;
      }
      return undefined;
    },
    passed: () =>
      tests.flatMap(({ column, known }) => {
        const values = [...known.keys()].filter((cell) => cell !== undefined && !known.get(cell));
        return values.length > 1
          ? `Counted, by ${quoted(header.cells[column])}: ${someOf(values.map(quoted), 8)}.`
          : [];
      }),
  };
}

/** The values that `--only` asks for, by column. */
export function valuesAskedFor(header: Row, only: readonly string[] = []): Map<number, string[]> {
  const asked = new Map<number, string[]>();
  const words = Array.from(header.cells, headerWordOf);
  for (const pair of only) {
    const [, name, value] = /^([^=]+)=(.*)$/.exec(pair) ?? [];
    if (!name)
      throw new InputError(`--only: expected HEADER=VALUE, as in Type=Invoice, not ${quoted(pair)}.`);
    const column = words.indexOf(headerWordOf(name));
    if (column < 0)
      throw new InputError(`--only: ${unknownId('column', name, header.cells.filter(Boolean).map(String))}`);
    asked.set(column, [...(asked.get(column) ?? []), plainText(value.trim())]);
  }
  return asked;
}

export function isStatusHeader(header: Cell): boolean {
  return STATUS_HEADER.test(headerWordOf(header));
}

function verdictOf(word: string): Verdict | undefined {
  // ERPNext numbers its states.
  if (word === 'docstatus')
    return (cell) => ({ 0: NOT_FIRM, 2: CANCELLED })[String(cell)] ?? statusReason(cell);
  if (FLAG_HEADER.test(word) || REJECTION_HEADERS.includes(word))
    return (cell) => (cell === undefined || IS_NO.test(plainText(cell)) ? undefined : CANCELLED);
  return STATUS_HEADER.test(word) && !OTHER_STATUS.test(word) ? statusReason : undefined;
}
