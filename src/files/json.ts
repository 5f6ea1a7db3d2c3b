import { getNodeValue, type Node, parseTree, printParseErrorCode, visit } from 'jsonc-parser';
import { InputError } from '../input-error.js';
import { type InputFile, MEGABYTE, refuseIfTooLarge } from './input-file.js';
import type { ReadingOptions } from './reading-options.js';
import { decodeText } from './text.js';

const MAX_JSON_BYTES = 64 * MEGABYTE;
const MAX_DEPTH = 32;
const LENIENT = { allowTrailingComma: true };

/** The value in a JSON file. Comments and trailing commas pass; a field given twice does not. */
export function parseJson(file: InputFile, options: ReadingOptions = {}): unknown {
  refuseIfTooLarge(file.name, file.bytes.length, MAX_JSON_BYTES);
  const text = decodeText(file, options);
  if (text.trim() === '') throw new InputError(`${file.name} is empty.`);
  checkSyntax(file.name, text);
  try {
    return JSON.parse(text);
  } catch {
    return getNodeValue(parseTree(text, [], LENIENT) as Node);
  }
}

function checkSyntax(name: string, text: string): void {
  const refuse = (message: string, line: number, column: number): never => {
    const where = `line ${line + 1}, column ${column + 1}`;
    throw new InputError(`${name} is not valid JSON.`, [{ where, message }]);
  };
  /** The fields seen so far in each object or list that is open. */
  const open: Set<string>[] = [];
  const enter = (_offset: number, _length: number, line: number, column: number): void => {
    if (open.push(new Set()) > MAX_DEPTH)
      refuse(`nested deeper than the limit of ${MAX_DEPTH}`, line, column);
  };
  const leave = (): void => void open.pop();
  visit(
    text,
    {
      onObjectBegin: enter,
      onArrayBegin: enter,
      onObjectEnd: leave,
      onArrayEnd: leave,
      onObjectProperty(field, _offset, _length, line, column) {
        if (open.at(-1)!.has(field)) refuse(`${JSON.stringify(field)} is given twice`, line, column);
        open.at(-1)!.add(field);
      },
      onError(code, offset, length, line, column) {
        const cause = printParseErrorCode(code).replace(/\B[A-Z]/g, ' $&');
        const found = text.slice(offset, offset + Math.min(length, 30));
        refuse(
          `${cause.toLowerCase()} at ${found ? JSON.stringify(found) : 'the end of the file'}`,
          line,
          column,
        );
      },
    },
    LENIENT,
  );
}
