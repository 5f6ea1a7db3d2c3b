import { uniformFloat64 } from 'pure-rand/distribution/uniformFloat64';
import { xoroshiro128plusFromState } from 'pure-rand/generator/xoroshiro128plus';

/** Draws uniformly from [0, 1). */
export type Random = () => number;

/**
 * The stream of `seed` that `labels` name, such as `randomStream(7, 'demand', day)`. Work that takes
 * its own stream gives the same result in any order and on any thread.
 */
export function randomStream(seed: number, ...labels: readonly (string | number)[]): Random {
  const name = [seed, ...labels].join('/');
  const generator = xoroshiro128plusFromState([1, 2, 3, 4].map((word) => hash(name, word)));
  return () => uniformFloat64(generator);
}

/** A seed for nested work that takes a seed rather than a stream. */
export function deriveSeed(seed: number, ...labels: readonly (string | number)[]): number {
  return hash([seed, ...labels].join('/'), 0) >>> 1;
}

/** Mixes every character into all 32 bits, so that neighbouring seeds give unrelated states. */
function hash(text: string, salt: number): number {
  let bits = Math.imul(salt + 1, 0x9e3779b1);
  for (let at = 0; at < text.length; at++) {
    bits = Math.imul(bits ^ text.charCodeAt(at), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    bits ^= bits >>> 16;
  }
  return bits;
}
