import { expect, it } from 'vitest';
import { parseNetwork } from '../../src/network/parse.js';
import { reasonInWords } from '../../src/twin/purchasing/reason-in-words.js';
import { buyingSpec } from '../support/tiny-network.js';

it.for([
  [11, 378, "11 a day: 66 in the 6 days until a later order could come. The other 312 are for the depots'"],
  [0.01, 1, '3.6 a year: less than 1 in the 6 days until a later order could come. The other one is for'],
  [11, 60, /66 in the 6 days until a later order could come\.$/],
])('accounts for the reorder point of a part that sells %d a day', ([dailyDemand, reorderPoint, words]) => {
  const reason = { stock: 0, onOrder: 0, waiting: 0, dailyDemand, coverDays: 6, reorderPoint, saving: 1 };
  expect(reasonInWords(parseNetwork(buyingSpec()), 1, reason)).toMatch(words);
});
