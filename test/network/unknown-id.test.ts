import { expect, test } from 'vitest';
import { unknownId, unknownIds } from '../../src/network/unknown-id.js';

const parts = Array.from({ length: 5000 }, (_, at) => `${10_000 + at}-BRAKE-A`);

test('a hint is found among many parts', () => {
  expect(unknownId('part', '14999 brake a', parts)).toBe(
    'unknown part "14999 brake a"; did you mean "14999-BRAKE-A"?',
  );
});

test("one input's hints look at a bounded number of ids, however many are unknown", () => {
  let looks = 0;
  function* known() {
    for (const part of parts) yield (looks++, part);
  }
  const describe = unknownIds();
  const messages = parts.map((part) => describe('part', part.replaceAll('-', ' '), known()));
  expect(messages[0]).toContain('did you mean "10000-BRAKE-A"');
  expect(messages.at(-1)).toBe('unknown part "14999 BRAKE A"');
  expect(looks).toBeLessThan(30 * parts.length);
});
