import { setImmediate as nextTurn } from 'node:timers/promises';
import { promisify } from 'node:util';
import { gunzip } from 'node:zlib';
import { Decompress } from 'fzstd';
import lz4 from 'lz4js';
import snappy from 'snappyjs';

/** A broker limits a batch's packed size alone, and a megabyte of zstd can hold thirty gigabytes. */
export const MAX_UNPACKED_BYTES = 128 * 2 ** 20;
/** Zstd is unpacked this much at a time, which is at most 8 MB of output. */
const ZSTD_SLICE_BYTES = 256;
const TURN_MS = 20;
/** Java's client frames snappy: this mark, two version numbers, then blocks with their lengths. */
const SNAPPY_FRAME = Buffer.from('\x82SNAPPY\0', 'latin1');

const tooLarge = (): Error => new Error(`it unpacks to more than ${MAX_UNPACKED_BYTES / 2 ** 20} MiB`);

/** By Kafka's number for the codec. Each throws if the bytes are damaged, or unpack to too much. */
export const UNPACKERS: readonly ((packed: Buffer) => Buffer | Promise<Buffer>)[] = [
  (plain) => plain,
  unpackGzip,
  unpackSnappy,
  unpackLz4,
  unpackZstd,
];

function unpackGzip(packed: Buffer): Promise<Buffer> {
  return promisify(gunzip)(packed, { maxOutputLength: MAX_UNPACKED_BYTES }).catch((error: unknown) => {
    throw error instanceof RangeError ? tooLarge() : error;
  });
}

function unpackSnappy(packed: Buffer): Buffer {
  if (!packed.subarray(0, 8).equals(SNAPPY_FRAME)) return snappy.uncompress(packed, MAX_UNPACKED_BYTES);
  const blocks: Buffer[] = [];
  for (let at = 16, room = MAX_UNPACKED_BYTES; at < packed.length; room -= blocks.at(-1)!.length) {
    const end = at + 4 + packed.readUInt32BE(at);
    blocks.push(snappy.uncompress(packed.subarray(at + 4, end), room));
    at = end;
  }
  return Buffer.concat(blocks);
}

function unpackLz4(packed: Buffer): Buffer {
  // The package's types leave out what this returns.
  const bound = lz4.decompressBound(packed) as unknown as number;
  const room = Buffer.alloc(Math.min(bound, MAX_UNPACKED_BYTES));
  // It counts the bytes that it had no room for.
  const size = lz4.decompressFrame(packed, room);
  if (size > room.length) throw tooLarge();
  return room.subarray(0, size);
}

async function unpackZstd(packed: Buffer): Promise<Buffer> {
  const blocks: Uint8Array[] = [];
  let size = 0;
  const stream = new Decompress((block) => {
    size += block.length;
    if (size > MAX_UNPACKED_BYTES) throw tooLarge();
    blocks.push(block);
  });
  let turnBegan = performance.now();
  for (let at = 0; at < packed.length; at += ZSTD_SLICE_BYTES) {
    stream.push(packed.subarray(at, at + ZSTD_SLICE_BYTES), at + ZSTD_SLICE_BYTES >= packed.length);
    if (performance.now() - turnBegan < TURN_MS) continue;
    await nextTurn();
    turnBegan = performance.now();
  }
  return Buffer.concat(blocks);
}
