import lz4 from 'lz4js';
import snappy from 'snappyjs';
import { expect, test } from 'vitest';
import { MAX_UNPACKED_BYTES, UNPACKERS } from '../../src/bus/unpack.js';

const [, , unpackSnappy, unpackLz4, unpackZstd] = UNPACKERS;

/** As Java's client writes it. */
function framedSnappy(blocks) {
  const sized = blocks.flatMap((block) => [
    Buffer.from(block.length.toString(16).padStart(8, '0'), 'hex'),
    block,
  ]);
  return Buffer.concat([Buffer.from('82534e41505059000000000100000001', 'hex'), ...sized]);
}

/** A frame of blocks that each repeat one byte 131,072 times. */
function zstdRuns(count) {
  return Buffer.from(`28b52ffd0038${'02001061'.repeat(count - 1)}03001061`, 'hex');
}

test("snappy is read plain and in Java's frames", () => {
  const blocks = ['spare ', 'parts'].map((text) => snappy.compress(Buffer.from(text)));
  expect(String(unpackSnappy(blocks[0]))).toBe('spare ');
  expect(String(unpackSnappy(framedSnappy(blocks)))).toBe('spare parts');
});

test('no codec unpacks more than the limit', async () => {
  const claimsTooMuch = Buffer.from('8180804000', 'hex');
  expect(() => unpackSnappy(claimsTooMuch)).toThrow('too big');
  expect(() => unpackSnappy(framedSnappy([claimsTooMuch]))).toThrow('too big');

  const frame = Buffer.from(lz4.compress(Buffer.alloc(2 ** 22)));
  expect(unpackLz4(frame)).toHaveLength(2 ** 22);
  const blocks = Array(MAX_UNPACKED_BYTES / 2 ** 22 + 1).fill(frame.subarray(7, -4));
  const longer = Buffer.concat([frame.subarray(0, 7), ...blocks, frame.subarray(-4)]);
  expect(() => unpackLz4(longer)).toThrow('more than 128 MiB');

  expect((await unpackZstd(zstdRuns(100))).equals(Buffer.alloc(100 * 2 ** 17, 'a'))).toBe(true);
  await expect(unpackZstd(zstdRuns(250_000))).rejects.toThrow('more than 128 MiB');
});
