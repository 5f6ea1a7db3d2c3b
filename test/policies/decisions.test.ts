import { describe, expect, it } from 'vitest';
import { InputError } from '../../src/input-error.js';
import { generateNetwork } from '../../src/network/generate.js';
import { outlookOf } from '../../src/network/outlook.js';
import { parseNetwork } from '../../src/network/parse.js';
import { hindsightPolicy, policyNamed } from '../../src/policies/index.js';
import { createWorld } from '../../src/stress/world.js';
import { decideDispatch } from '../../src/twin/close-day.js';
import { parseSettings } from '../../src/twin/settings.js';
import { simulate } from '../../src/twin/simulate.js';
import { tinyNetwork, tinySpec } from '../support/tiny-network.js';

const saa = policyNamed('saa');
const [A, B] = [1, 2];
const [PAD, COPY] = [0, 1];
const planOf = (...days) => ({ firstDay: 1, days });

/** The tiny network with one part, no supply and roomy depots; `a` and `b` change the depots' items. */
function onePart({ inWarehouse, a = {}, b = {}, ...changes }) {
  const item = {
    part: 'PAD',
    stock: 0,
    holdingCost: 1,
    lostSaleCost: 99,
    demand: { kind: 'poisson', rate: 2 },
  };
  return tinyNetwork({
    sites: tinySpec().sites.map((site) => ({ ...site, capacity: 1000 })),
    parts: [{ id: 'PAD' }],
    items: [
      { site: 'W', part: 'PAD', stock: inWarehouse, holdingCost: 0 },
      { site: 'A', ...item, ...a },
      { site: 'B', ...item, ...b },
    ],
    substitutions: [],
    supply: [],
    ...changes,
  });
}

async function changesAt(network, route, orders = null, variant = 'sirpts') {
  const [stops] = await saa.load(outlookOf(network, variant), planOf([route]), orders);
  return stops.map(({ drop, pickUp }) => (drop[0]?.quantity ?? 0) - (pickUp[0]?.quantity ?? 0));
}

async function run(network, policy, days, settings = {}) {
  const world = createWorld(network, { seed: 5 });
  const twin = {
    network,
    settings: parseSettings({ effort: 0.05, ...settings }),
    policy: policy === 'hindsight' ? hindsightPolicy(world.demandOn) : policyNamed(policy),
  };
  const totals = { cost: 0, churn: 0, plans: [] };
  for await (const { record, churn, plan } of simulate(twin, world.eventsOn, days)) {
    totals.cost += record.cost.total;
    totals.churn += churn;
    totals.plans.push(plan);
  }
  return totals;
}

describe('hedged loads', () => {
  it("stock the newsvendor's fractile of the law", async () => {
    // Poisson(2) stays at or below 5 with 98.3% and at or below 6 with 99.5%; the fractile is 99%.
    const network = onePart({ inWarehouse: 100, timing: 'loads-first', lastDay: 1 });
    expect(await changesAt(network, [A])).toEqual([6]);
  });

  it('keep scarce stock back for a dearer customer who is visited tomorrow', async () => {
    const demand = { kind: 'constant', quantity: 4 };
    const b = { demand: [{ kind: 'constant', quantity: 0 }, demand] };
    const a = { demand, lostSaleCost: 10 };
    const droppedWith = async (inWarehouse) => {
      const outlook = outlookOf(onePart({ inWarehouse, a, b, lastDay: 2 }), 'sirp');
      const [[stop]] = await saa.load(outlook, planOf([[A]], [[B]]), Float64Array.of(0, 4, 0));
      return stop.drop[0]?.quantity ?? 0;
    };
    expect(await droppedWith(40)).toBe(8);
    expect(await droppedWith(4)).toBe(0);
  });

  it('transship downstream to meet an order, if the variant allows it', async () => {
    const network = onePart({ inWarehouse: 0, a: { stock: 9 }, lastDay: 1 });
    const orders = Float64Array.of(0, 1, 3);
    expect(await changesAt(network, [A, B], orders)).toEqual([-3, 3]);
    expect(await changesAt(network, [B, A], orders)).toEqual([0, 0]);
    expect(await changesAt(network, [A, B], orders, 'sirps')).toEqual([0, 0]);
  });

  it('bring a substitute for a part that has run out', async () => {
    const items = tinySpec().items.map((item) => ({
      ...item,
      stock: item.site === 'W' && item.part === 'COPY' ? 9 : 0,
    }));
    const outlook = outlookOf(tinyNetwork({ items, lastDay: 1 }), 'sirps');
    expect(await decideDispatch(saa, outlook, planOf([[A]]), Float64Array.of(0, 0, 2, 0, 0, 0))).toEqual({
      routes: [[{ depot: A, drop: [{ part: COPY, quantity: 2 }], pickUp: [] }]],
      substitutions: [{ depot: A, substitute: COPY, wanted: PAD, quantity: 2 }],
    });
  });

  it('withhold the last substitutes when their own customers are dearer', async () => {
    const items = tinySpec().items.map((item) =>
      item.part === 'COPY' && item.site !== 'W'
        ? { ...item, stock: 3, lostSaleCost: 500, demand: { kind: 'constant', quantity: 1 } }
        : { ...item, stock: 0 },
    );
    const outlook = outlookOf(tinyNetwork({ items, supply: [], lastDay: 2 }), 'sirps');
    const plan = await saa.plan(outlook, { seed: 1, effort: 0.05, changePenalty: 0 });
    const { substitutions } = await decideDispatch(saa, outlook, plan, Float64Array.of(0, 0, 5, 1, 0, 1));
    expect(substitutions).toEqual([{ depot: A, substitute: COPY, wanted: PAD, quantity: 1 }]);
  });
});

describe('saa', () => {
  it('drives only where it pays', async () => {
    const network = onePart({ inWarehouse: 100, b: { lostSaleCost: 0.01 }, lastDay: 3 });
    const { days } = await saa.plan(outlookOf(network, 'sirpts'), {
      seed: 1,
      effort: 0.05,
      changePenalty: 0,
    });
    expect(days[0]).toEqual([[A]]);
    expect(days.flat(2)).not.toContain(B);
  });

  it('estimates a certain future exactly', async () => {
    const demand = { kind: 'constant', quantity: 2 };
    const network = onePart({ inWarehouse: 100, a: { demand }, b: { demand, stock: 6 }, lastDay: 3 });
    const { cost, plans } = await run(network, 'saa', 3);
    // One trip to A for 6, and closing stocks of 4, 2 and 0 at both depots.
    expect(cost).toBeCloseTo(18);
    expect(plans[0].estimate).toMatchObject({ cost: { total: 18 }, low: 18, high: 18, firstDayCost: 14 });
  });

  it('beats the simple rules, and loses to hindsight', async () => {
    const network = parseNetwork(generateNetwork('n6m6k2T4-spd', 3));
    const costs = [];
    for (const policy of ['hindsight', 'saa', 'order-up-to', 'mean-demand'])
      costs.push((await run(network, policy, 14)).cost);
    expect(costs[0]).toBeLessThan(costs[1]);
    expect(costs[1]).toBeLessThan(Math.min(costs[2], costs[3]));
  });
});

describe.each(['saa', 'two-stage', 'mean-demand'])('%s', (policy) => {
  it("keeps tomorrow's visits under a high change penalty", async () => {
    const network = parseNetwork(generateNetwork('n5m2k2T3-nbd', 1));
    expect((await run(network, policy, 6)).churn).toBeGreaterThan(0);
    expect((await run(network, policy, 6, { changePenalty: 1e6 })).churn).toBe(0);
  });
});

it('order-up-to keeps its tuning and its milk runs', async () => {
  const { churn, plans } = await run(parseNetwork(generateNetwork('n5m2k2T3-nbd', 1)), 'order-up-to', 6);
  expect(churn).toBe(0);
  expect(plans[5].memory).toEqual({ ...plans[0].memory, tunedOn: 1 });
});

it('suggests the policy that a name may be a slip for', () => {
  expect(() => policyNamed('order-upto')).toThrow(InputError);
  expect(() => policyNamed('order-upto')).toThrow('did you mean "order-up-to"?');
});

it("provisional loads cover the day's own demand", async () => {
  expect(await changesAt(onePart({ inWarehouse: 100, lastDay: 1 }), [A])).toEqual([6]);
});
