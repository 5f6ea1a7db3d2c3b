import { type Fault, InputError, parseInput } from '../../input-error.js';
import type { InputFile } from '../../files/input-file.js';
import { type Reading, type ReadingOptions, readingOptionsSchema } from '../../files/reading-options.js';
import type { Network } from '../../network/network.js';
import { idSchema, type NetworkSpec } from '../../network/spec.js';
import { badArgument, givenFields } from './arguments.js';
import type { FilePool } from './file-pool.js';
import type { FileInput, ReadingInput } from './types/file.js';
import type { CreateTwinInput } from './types/twin.js';

const MAX_FILES = 20;

type Upload = Pick<CreateTwinInput, 'network' | 'files' | 'history' | 'inStock' | 'reading'>;

/** The network that `input` holds or has attached, read in a worker thread. It may follow an `earlier` one. */
export async function readUpload(
  pool: FilePool,
  { network, files, history, inStock, reading }: Upload,
  earlier?: NetworkSpec,
): Promise<{ network: Network; warnings: Fault[]; readings: Reading[] }> {
  if ((network == null) === !files?.length)
    throw new InputError('Give either network or files, and not both.');
  if (files && files.length > MAX_FILES) throw badArgument('files', `the limit is ${MAX_FILES} files`);
  return pool.run('readNetwork', {
    files: files?.length
      ? files.map((file, at) => decode(file, `files[${at}]`))
      : [{ name: 'network.json', bytes: Buffer.from(JSON.stringify(network)) }],
    history: history ? decode(history, 'history') : undefined,
    inStock: inStock ? decode(inStock, 'inStock') : undefined,
    earlier,
    options: readingOptionsOf(reading),
  });
}

export function readingOptionsOf(reading: ReadingInput | null | undefined): ReadingOptions {
  return parseInput(readingOptionsSchema, givenFields(reading), 'The reading options are not valid.');
}

export function decode({ name, base64 }: FileInput, where: string): InputFile {
  if (!idSchema.safeParse(name).success)
    throw badArgument(`${where}.name`, 'must be 1 to 200 printable characters');
  // Node's decoder skips what it does not know, which would garble a file unnoticed.
  if (/[^\w+/=\s-]/.test(base64)) throw badArgument(`${where}.base64`, 'is not Base64');
  return { name, bytes: Buffer.from(base64, 'base64') };
}
