// Named lists of numbers as bytes, without loss. A list of short decimals takes one or two bytes a number.
//
// Layout: the header's length (uint32, little-endian), the header as JSON, then each column deflated by itself, so
// that a reader pays only for those that it asks for. A column holds all first bytes of its numbers, then all second
// bytes and so on: the high ones are nearly constant, and deflate to nothing.
import { constants, deflateRawSync, inflateRawSync } from 'node:zlib';

export type Columns = Readonly<Record<string, ArrayLike<number>>>;

/** A column by its name; undefined if there is none. */
export type ColumnReader = (name: string) => Float64Array | undefined;

/** The numbers are whole once multiplied by `scale`; with scale 0 they are doubles. `isRising` ones are held as steps. */
type Header = [name: string, scale: number, isRising: boolean, bytes: number][];

const SCALES = [1, 1e4, 1e6];
const MAX_WHOLE = 2 ** 30;
const LENGTH_BYTES = 4;

export function packColumns(columns: Columns): Uint8Array<ArrayBuffer> {
  const header: Header = [];
  const bodies = Object.entries(columns).map(([name, values]) => {
    const scale = SCALES.find((each) => isWholeAt(each, values)) ?? 0;
    const isRising = scale > 0 && neverFalls(values);
    const numbers = scale > 0 ? wholeNumbers(values, scale, isRising) : Float64Array.from(values);
    const planes = transposed(new Uint8Array(numbers.buffer), numbers.BYTES_PER_ELEMENT);
    const body = deflateRawSync(planes, { strategy: constants.Z_RLE });
    header.push([name, scale, isRising, body.length]);
    return body;
  });
  const [length, text] = [Buffer.alloc(LENGTH_BYTES), Buffer.from(JSON.stringify(header))];
  length.writeUInt32LE(text.length);
  return new Uint8Array(Buffer.concat([length, text, ...bodies]));
}

export function readColumns(packed: Uint8Array): ColumnReader {
  const buffer = Buffer.from(packed.buffer, packed.byteOffset, packed.length);
  const headerEnd = LENGTH_BYTES + buffer.readUInt32LE();
  const header = JSON.parse(buffer.toString('utf8', LENGTH_BYTES, headerEnd)) as Header;
  return (wanted) => {
    let start = headerEnd;
    for (const [name, scale, isRising, bytes] of header) {
      if (name === wanted) return unpacked(buffer.subarray(start, start + bytes), scale, isRising);
      start += bytes;
    }
    return undefined;
  };
}

function isWholeAt(scale: number, values: ArrayLike<number>): boolean {
  for (let at = 0; at < values.length; at++) {
    const whole = Math.round(values[at] * scale) + 0;
    if (Math.abs(whole) >= MAX_WHOLE || !Object.is((whole | 0) / scale, values[at])) return false;
  }
  return true;
}

function neverFalls(values: ArrayLike<number>): boolean {
  for (let at = 1; at < values.length; at++) if (values[at] < values[at - 1]) return false;
  return true;
}

/** The sign goes into the lowest bit, so that small negative numbers are small too. */
function wholeNumbers(values: ArrayLike<number>, scale: number, asSteps: boolean): Uint32Array {
  const numbers = new Uint32Array(values.length);
  for (let at = 0, last = 0; at < values.length; at++) {
    const whole = Math.round(values[at] * scale);
    numbers[at] = ((whole - last) << 1) ^ ((whole - last) >> 31);
    if (asSteps) last = whole;
  }
  return numbers;
}

function unpacked(body: Uint8Array, scale: number, asSteps: boolean): Float64Array {
  const planes = inflateRawSync(body);
  const { BYTES_PER_ELEMENT } = scale > 0 ? Uint32Array : Float64Array;
  const { buffer } = transposed(planes, planes.length / BYTES_PER_ELEMENT);
  if (scale === 0) return new Float64Array(buffer);
  const numbers = new Uint32Array(buffer);
  const values = new Float64Array(numbers.length);
  for (let at = 0, last = 0; at < numbers.length; at++) {
    const whole = last + ((numbers[at] >>> 1) ^ -(numbers[at] & 1));
    values[at] = whole / scale;
    if (asSteps) last = whole;
  }
  return values;
}

/** Rows of `width` bytes become columns. */
function transposed(bytes: Uint8Array, width: number): Uint8Array {
  const turned = new Uint8Array(bytes.length);
  const height = bytes.length / width;
  for (let row = 0; row < height; row++) {
    for (let column = 0; column < width; column++)
      turned[column * height + row] = bytes[row * width + column];
  }
  return turned;
}
