import { describe, expect, it } from 'vitest';
import { parseNetwork } from '../../src/network/parse.js';
import { refusal } from '../files/fixtures.js';
import { tinyNetwork, tinySpec } from '../support/tiny-network.js';

const withItem = (at, changes) => ({
  items: tinySpec().items.with(at, { ...tinySpec().items[at], ...changes }),
});
const withParts = (pad, copy = {}, ...more) => ({
  parts: [{ id: 'PAD', ...pad }, { id: 'COPY', ...copy }, ...more],
});
const shown = ({ where, message }) => `${where}: ${message}`;

describe('a compiled network', () => {
  it("takes a part's own waitDays before the network's", () => {
    const network = tinyNetwork({ waitDays: 3, ...withParts({ waitDays: 0 }) });
    expect([[...network.waitDays], network.waitRate, network.returns]).toEqual([[0, 3], 0.05, false]);
  });

  it('resolves a chain of replaced parts to the last', () => {
    const parts = withParts(
      { replacedBy: 'COPY' },
      { replacedBy: 'NEW' },
      { id: 'NEW', price: 9 },
      { id: 'OLD', replacedBy: 'PAD' },
    );
    expect([...tinyNetwork(parts).replacedBy]).toEqual([2, 2, -1, 2]);
  });

  it("holds an item's limits", () => {
    const { minStock, maxStock } = tinyNetwork(withItem(2, { minStock: 2, maxStock: 4 }));
    expect([minStock[2], maxStock[2], minStock[3], maxStock[3]]).toEqual([2, 4, 0, Infinity]);
    expect(tinyNetwork(withItem(3, { neverStock: true })).maxStock[3]).toBe(0);
  });

  it('gives each cell its most specific service target', () => {
    const targetOf = (...serviceTargets) => [
      ...tinyNetwork({ ...withParts({ class: 'x' }), serviceTargets }).targetOf,
    ];
    const [both, ofClass, ofDepot, all] = [
      { class: 'x', depot: 'A' },
      { class: 'x' },
      { depot: 'B' },
      {},
    ].map((scope) => ({ ...scope, fillRate: 0.9 }));
    expect(targetOf(both, ofClass, ofDepot, all)).toEqual([-1, -1, 0, 3, 1, 2]);
    expect(targetOf(ofDepot)).toEqual([-1, -1, -1, -1, 0, 0]);
  });
});

it.each([
  [withParts({ replacedBy: 'COPI' }), 'parts[0].replacedBy: unknown part "COPI"; did you mean "COPY"?'],
  [withParts({ replacedBy: 'PAD' }), 'parts[0].replacedBy: names the part itself (PAD)'],
  [
    withParts({ replacedBy: 'COPY' }, { replacedBy: 'PAD' }),
    'parts[0].replacedBy: leads back to this part, by way of COPY (PAD)',
  ],
  [withItem(2, { minStock: 3, maxStock: 2 }), 'items[2].minStock: is 3, above the maxStock of 2 (A, PAD)'],
  [
    withItem(2, { minStock: 1, neverStock: true }),
    'items[2].minStock: is 1, but the item is never to be stocked (A, PAD)',
  ],
  [{ waitDays: 1.5 }, 'waitDays: must be a whole number, not 1.5'],
  [
    { serviceTargets: [{ fillRate: 95 }] },
    'serviceTargets[0].fillRate: must be a share above 0 and below 1, such as 0.95',
  ],
  [{ serviceTargets: [{ fillRate: 0.9, class: 'fast' }] }, 'serviceTargets[0].class: unknown class "fast"'],
  [
    { serviceTargets: [{ fillRate: 0.9, depots: 'A' }] },
    'serviceTargets[0].depots: unknown field; did you mean "depot"?',
  ],
  [
    { serviceTargets: [{ fillRate: 0.9 }, { fillRate: 0.8 }] },
    'serviceTargets[1]: repeats serviceTargets[0]',
  ],
])('refuses %j', async (changes, fault) => {
  expect((await refusal(() => tinyNetwork(changes))).faults.map(shown)).toEqual([fault]);
});

it('warns of a limit at the warehouse, and ignores it', () => {
  const warnings = [];
  const network = parseNetwork(tinySpec(withItem(0, { maxStock: 1 })), {
    onWarning: (each) => warnings.push(shown(each)),
  });
  expect([warnings, network.maxStock[0]]).toEqual([
    ['items[0].maxStock: applies to depots only: ignored (W, PAD)'],
    Infinity,
  ]);
});
