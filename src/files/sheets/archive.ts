import type { Readable } from 'node:stream';
import { promisify } from 'node:util';
import { SaxesParser } from 'saxes';
import yauzl, { type Entry, type ZipFile } from 'yauzl';
import { InputError } from '../../input-error.js';
import { type InputFile, MEGABYTE } from '../input-file.js';

const MAX_UNPACKED_BYTES = 512 * MEGABYTE;
/** Sheets pack about 10 to 30 times; a large part that packs far better is padding. */
const MAX_PACKING = 200;
const SMALL_PART_BYTES = 8 * MEGABYTE;
const MAX_PARTS = 10_000;
const MAX_DEPTH = 32;
/** Excel's longest cell has 32,767 characters. */
const MAX_TEXT_CHARACTERS = 4 * MEGABYTE;
/** Longer than any tag that `matches` looks for. */
const OVERLAP_CHARACTERS = 200;

/** Hears an XML part's elements by their names without a namespace prefix. */
export interface XmlVisitor {
  open?(name: string, attributes: Readonly<Record<string, string | undefined>>): void;
  text?(text: string): void;
  close?(name: string): void;
}

/** The XML parts of a workbook's zip archive, unpacked as they are read and never past their declared size. */
export class Archive {
  private constructor(
    private readonly name: string,
    private readonly zip: ZipFile,
    private readonly entries: ReadonlyMap<string, Entry>,
    /** Of all its parts, unpacked, in bytes. */
    readonly size: number,
  ) {}

  static async open({ name, bytes }: InputFile): Promise<Archive> {
    const entries = new Map<string, Entry>();
    let zip: ZipFile;
    try {
      const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
      zip = await promisify<Buffer, ZipFile>(yauzl.fromBuffer)(buffer);
      if (zip.entryCount > MAX_PARTS) throw new Error(`it has more than ${MAX_PARTS} parts`);
      zip.on('entry', (entry: Entry) => entries.set(entry.fileName.toLowerCase(), entry));
      await new Promise((resolve, reject) => zip.on('end', resolve).on('error', reject));
    } catch (error) {
      throw damaged(name, error);
    }
    const parts = [...entries.values()];
    const size = parts.reduce((sum, part) => sum + part.uncompressedSize, 0);
    if (size > MAX_UNPACKED_BYTES) {
      throw new InputError(`${name} unpacks to more than the limit of ${MAX_UNPACKED_BYTES / MEGABYTE} MB.`);
    }
    if (
      parts.some(
        (part) => part.uncompressedSize > Math.max(SMALL_PART_BYTES, MAX_PACKING * part.compressedSize),
      )
    ) {
      throw new InputError(`${name} unpacks to more than the limit of ${MAX_PACKING} times its size.`);
    }
    return new Archive(name, zip, entries, size);
  }

  has(path: string): boolean {
    return this.entries.has(path.toLowerCase());
  }

  /** Visits a whole part, if there is one at `path`. */
  async visit(path: string, visitor: XmlVisitor): Promise<void> {
    if (!this.has(path)) return;
    const steps = this.visitInSteps(path, visitor, () => undefined);
    while (!(await steps.next()).done);
  }

  /** Visits a part, and after each chunk yields what `harvest` gives. */
  async *visitInSteps<T>(path: string, visitor: XmlVisitor, harvest: () => T): AsyncGenerator<T> {
    const parser = new SaxesParser<{ position: false; xmlns?: false }>({ position: false });
    const localName = (name: string): string => name.slice(name.indexOf(':') + 1);
    let [depth, sinceTag] = [0, 0];
    parser.on('opentag', ({ name, attributes }) => {
      if (++depth > MAX_DEPTH) throw new Error(`it is nested deeper than the limit of ${MAX_DEPTH}`);
      visitor.open?.(localName(name), attributes);
    });
    parser.on('closetag', ({ name }) => {
      depth--;
      sinceTag = 0;
      visitor.close?.(localName(name));
    });
    parser.on('text', (text) => visitor.text?.(text));
    parser.on('cdata', (text) => visitor.text?.(text));
    try {
      for await (const chunk of await this.chunksOf(path)) {
        sinceTag += chunk.length;
        if (sinceTag > MAX_TEXT_CHARACTERS) throw new Error('it holds a text above the limit of 4 MB');
        parser.write(chunk);
        yield harvest();
      }
      parser.close();
    } catch (error) {
      throw damaged(this.name, error);
    }
  }

  /** Hears of each match of `pattern`, which holds `tag`, in a part. It is many times faster than a visit. */
  async search(
    path: string,
    tag: string,
    pattern: RegExp,
    found: (match: RegExpExecArray) => void,
  ): Promise<void> {
    let rest = '';
    try {
      for await (const chunk of await this.chunksOf(path)) {
        const text = rest + chunk;
        let end = 0;
        for (const match of text.includes(tag) ? text.matchAll(pattern) : []) {
          found(match);
          end = match.index + match[0].length;
        }
        rest = text.slice(Math.max(end, text.length - OVERLAP_CHARACTERS));
      }
    } catch (error) {
      throw damaged(this.name, error);
    }
  }

  private async chunksOf(path: string): Promise<AsyncIterable<string>> {
    const entry = this.entries.get(path.toLowerCase());
    if (!entry) throw new Error(`${path} is missing`);
    const stream = await promisify<Entry, Readable>(this.zip.openReadStream.bind(this.zip))(entry);
    return stream.setEncoding('utf8');
  }
}

function damaged(name: string, error: unknown): InputError {
  return new InputError(
    `${name} cannot be read as a workbook: ${(error as Error).message.replace(/\.$/, '')}.`,
  );
}
