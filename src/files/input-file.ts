import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { formatNumber } from '../format.js';
import { InputError } from '../input-error.js';
import { explainFileError } from './file-error.js';

/** A file from the disk or from an upload. Messages call it by `name`. */
export interface InputFile {
  readonly name: string;
  readonly bytes: Uint8Array;
}

export const MEGABYTE = 2 ** 20;
const MAX_FILE_BYTES = 256 * MEGABYTE;

export function refuseIfTooLarge(name: string, size: number, limit = MAX_FILE_BYTES): void {
  if (size > limit)
    throw new InputError(`${name} is above the limit of ${formatNumber(limit / MEGABYTE)} MB.`);
}

export async function readInputFile(path: string): Promise<InputFile> {
  try {
    refuseIfTooLarge(path, (await stat(path)).size);
    // A pipe does not tell its size, so what arrives is counted too.
    const chunks: Buffer[] = [];
    let size = 0;
    for await (const chunk of createReadStream(path, { highWaterMark: MEGABYTE }) as AsyncIterable<Buffer>) {
      refuseIfTooLarge(path, (size += chunk.length));
      chunks.push(chunk);
    }
    return { name: path, bytes: Buffer.concat(chunks) };
  } catch (error) {
    throw explainFileError(error, `Cannot read ${path}`);
  }
}
