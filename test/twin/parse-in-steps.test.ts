import { expect, test } from 'vitest';
import { parseEvent } from '../../src/twin/events.js';

const envelope = { version: 1, id: 'long', twin: 'twin', day: 1 };
const count = (lines) => ({ ...envelope, type: 'stock.counted', site: 'A', lines });
const sound = Array(5000).fill({ part: 'P', quantity: 1 });

function faultsOf(event) {
  try {
    parseEvent(event);
    return [];
  } catch (error) {
    return error.faults;
  }
}

test('a long event is read whole, and a fault at its end is found', () => {
  expect(parseEvent(count(sound)).lines).toHaveLength(sound.length);
  expect(faultsOf(count([...sound, { part: 'P' }]))).toMatchObject([{ where: 'lines[5000].quantity' }]);
});

test('of a flood of faults only the first are described', () => {
  const flood = Array(150_000).fill(0);
  const disruption = { kind: 'depot-closed', fromDay: 1, toDay: 2, depots: flood };
  for (const [event, where] of [
    [count([...sound, ...flood]), 'lines[5000]'],
    [{ ...envelope, type: 'disruption.reported', disruption }, 'disruption.depots[0]'],
  ]) {
    const faults = faultsOf(event);
    expect(faults[0].where).toBe(where);
    expect(faults.length).toBeLessThanOrEqual(sound.length);
  }
});
