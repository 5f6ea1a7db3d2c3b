import { describe, expect, it } from 'vitest';
import { outlookOf } from '../../src/network/outlook.js';
import { forecastPlan } from '../../src/policies/forecast.js';
import { fallbackPolicy, policyNamed } from '../../src/policies/index.js';
import { saaPolicy } from '../../src/policies/saa.js';
import { serviceCurve } from '../../src/policies/service-target/curve.js';
import { progressOf } from '../../src/policies/service-target/progress.js';
import { startSteering, steer } from '../../src/policies/service-target/steering.js';
import { withServiceTargets } from '../../src/policies/service-target/with-service-targets.js';
import { simulateDays } from '../../src/stress/simulate-days.js';
import { CarryOver } from '../../src/twin/carry-over.js';
import { tinyNetwork, tinySpec } from '../support/tiny-network.js';

const context = { seed: 1, effort: 0.05, changePenalty: 0 };
const plenty = { supply: ['PAD', 'COPY'].map((part) => ({ part, quantities: [45] })), substitutions: [] };
const outlookWith = (changes) => outlookOf(tinyNetwork(changes), 'sirpts');

async function run(network, options) {
  const days = [];
  for await (const day of simulateDays(network, { effort: 0.2, ...options })) days.push(day);
  return days;
}

describe('a policy with service targets', () => {
  it('leaves a network without any as it was', async () => {
    const [wrapped, bare] = await Promise.all(
      ['saa', saaPolicy].map((policy) => run(tinyNetwork(), { days: 5, policy })),
    );
    expect(wrapped).toEqual(bare);
  });

  it("shows the inner policy one price for each target's cells, and their own costs for the others", async () => {
    const seen = [];
    const look = (answer) => (outlook) => (seen.push([...outlook.network.lostSaleCost]), answer);
    const policy = withServiceTargets({
      plan: look({ firstDay: 1, days: [[]] }),
      load: look([]),
      substitute: look([]),
      order: look([]),
    });
    const outlook = outlookWith({ serviceTargets: [{ fillRate: 0.9, depot: 'B' }] });
    const plan = JSON.parse(JSON.stringify(await policy.plan(outlook, context)));
    policy.load(outlook, plan, null);
    policy.substitute(outlook, plan, {});
    policy.order(outlook, plan, context);
    const { price } = plan.targets[0];
    expect(seen).toEqual(Array(4).fill([0, 0, 40, 20, price, price]));
  });

  it('charges the ledger, the estimate and the forecast at the costs of the network', async () => {
    const stranded = { fleet: { vehicles: 0, capacity: 20, costPerKm: 0.1 }, substitutions: [] };
    const [own, targeted] = [stranded, { ...stranded, serviceTargets: [{ fillRate: 0.5 }] }].map(outlookWith);
    const saa = policyNamed('saa');
    const [ownPlan, plan] = [await saa.plan(own, context), await saa.plan(targeted, context)];
    expect(plan.targets[0].price).toBeLessThan(10);
    expect(plan.estimate.cost.lostSales).toBeGreaterThan(0);
    expect(plan.estimate.cost).toEqual(ownPlan.estimate.cost);
    expect(await forecastPlan(targeted, plan, 1, saa, 0.05)).toEqual(
      await forecastPlan(own, ownPlan, 1, saa, 0.05),
    );
    const ledgers = await Promise.all([own, targeted].map(({ network }) => run(network, { days: 4 })));
    expect(ledgers[1].map(({ entry }) => entry)).toEqual(ledgers[0].map(({ entry }) => entry));
  });

  it('moves a price once a day, and keeps it through new master data and a fallback', async () => {
    const policy = withServiceTargets({ plan: ({ firstDay }) => ({ firstDay, days: [] }) });
    const target = { fillRate: 0.9, depot: 'A' };
    const first = outlookWith({ serviceTargets: [target] });
    const later = { ...first, firstDay: 12, service: [{ demanded: 20, lost: { 'no-visit': 8 } }] };
    const yesterday = await policy.plan(first, context);
    const today = await policy.plan(later, { ...context, previous: yesterday });
    expect(today.targets[0].price).toBeGreaterThan(yesterday.targets[0].price);
    expect(await policy.plan(later, { ...context, previous: today })).toEqual(today);

    const network = tinyNetwork({ serviceTargets: [{ fillRate: 0.8 }, target] });
    const carried = new CarryOver(first.network, network).plan(today);
    const previous = await fallbackPolicy.plan(later, { ...context, previous: carried });
    const edited = await policy.plan({ ...later, network, service: undefined }, { ...context, previous });
    expect(edited.targets[1]).toEqual(today.targets[0]);
  });

  it('realises two targets at once', async () => {
    const items = tinySpec().items.map((item) =>
      item.demand ? { ...item, demand: { kind: 'poisson', rate: 15 } } : item,
    );
    const network = tinyNetwork({
      ...plenty,
      items,
      timing: 'loads-first',
      fleet: { vehicles: 1, capacity: 300, costPerKm: 0.1 },
      sites: tinySpec().sites.map((site) => ({ ...site, capacity: undefined })),
      serviceTargets: [{ fillRate: 0.85 }, { fillRate: 0.97, depot: 'B' }],
    });
    const days = await run(network, { days: 90 });
    const lostAt = (depot) =>
      days
        .slice(30)
        .flatMap(({ entry }) => entry.lostSales)
        .reduce((sum, sale) => sum + (sale.depot === depot ? sale.quantity : 0), 0);
    // Each depot is asked for about 30 units a day.
    expect(Math.abs(lostAt('A') / 1800 - 0.15)).toBeLessThan(0.015);
    expect(Math.abs(lostAt('B') / 1800 - 0.03)).toBeLessThan(0.01);
  });

  it("obeys the user's limits though they cost the target, and names them", async () => {
    const limits = { 'A PAD': { neverStock: true }, 'B PAD': { maxStock: 1 }, 'B COPY': { minStock: 9 } };
    const items = tinySpec().items.map((item) => ({
      ...item,
      stock: item.site === 'W' ? 200 : 0,
      ...limits[`${item.site} ${item.part}`],
    }));
    const sites = tinySpec().sites.map((site) => ({ ...site, capacity: undefined }));
    const changes = { items, sites, substitutions: [], timing: 'loads-first' };
    const network = tinyNetwork({ ...changes, serviceTargets: [{ fillRate: 0.98 }] });
    const saa = policyNamed('saa');
    const left = { 'A PAD': [], 'B PAD': [], 'B COPY': [], 'A COPY': [] };
    const load = async (outlook, ...rest) => {
      const routes = await saa.load(outlook, ...rest);
      const net = (lines, part) => lines.find((line) => line.part === part)?.quantity ?? 0;
      for (const { depot, drop, pickUp } of routes.flat())
        for (const [part, { id }] of network.parts.entries())
          left[`${network.sites[depot].id} ${id}`].push(
            outlook.stock[2 * depot + part] + net(drop, part) - net(pickUp, part),
          );
      return routes;
    };
    const days = await run(network, { days: 20, policy: { ...saa, load } });
    expect([Math.max(...left['A PAD']), Math.max(...left['B PAD'])]).toEqual([0, 1]);
    expect(Math.min(...left['B COPY'])).toBeGreaterThanOrEqual(9);
    expect(days.at(-1).targets[0].status).toBe('out-of-reach');
    expect(days.at(-1).targets[0].lostTo[0].constraint).toBe('own-limits');
  });

  it('says that a target is out of reach, and what binds', async () => {
    const items = tinySpec().items.map((item) => (item.site === 'W' ? { ...item, stock: 0 } : item));
    const network = tinyNetwork({ items, supply: [], serviceTargets: [{ fillRate: 0.95 }] });
    const days = await run(network, { days: 24 });
    expect(days[3].targets[0].status).toBe('settling');
    expect(days.at(-1).targets[0]).toMatchObject({
      status: 'out-of-reach',
      lostTo: [{ constraint: 'supply', share: 1 }],
      verdict: expect.stringMatching(/^The target cannot be met.*100% because the warehouse had none\.$/),
    });
  });
});

describe('the steering of a price', () => {
  const target = { fillRate: 0.95 };

  /** So many units `daily`, of which `lostAt` the price are lost. */
  function steered(days, lostAt, steering = startSteering(target, 10, 1), daily = 100) {
    for (let count = 0; count < days; count++) {
      const { demanded, lost } = steering.seen;
      const [reason, units] = lostAt(steering.price);
      const totals = { demanded: demanded + daily, lost: { ...lost, [reason]: (lost[reason] ?? 0) + units } };
      steering = steer(steering, target, steering.day + 1, totals);
    }
    return steering;
  }

  it.each([2, 10, 60])('finds the price %d, at which the target is met', (right) => {
    const { price } = steered(90, (tried) => ['no-visit', (5 * right) / tried]);
    expect(Math.abs(price / right - 1)).toBeLessThan(0.05);
  });

  it("finds a small depot's price too", () => {
    const { price } = steered(60, (tried) => ['no-visit', 3 / tried], undefined, 2);
    expect(price).toBeGreaterThan(25);
  });

  it('loses what is allowed when losses come in lumps', () => {
    let day = 0;
    const lumpy = (price) => ['no-visit', ++day % 6 === 0 ? 300 / price : 0];
    const early = steered(60, lumpy);
    const lost = steered(120, lumpy, early).seen.lost['no-visit'] - early.seen.lost['no-visit'];
    expect(lost / 12_000).toBeCloseTo(0.05, 3);
  });

  it('rises less while supply is short than while shelves are thin', () => {
    const settled = steered(8, () => ['no-visit', 5]);
    const [unsupplied, thin] = ['warehouse-out', 'no-visit'].map(
      (reason) => steered(7, () => [reason, 15], settled).price,
    );
    expect(settled.price).toBeCloseTo(10);
    expect(unsupplied).toBeLessThan(0.75 * thin);
  });

  it('is below its target before it is out of reach, and stops at its ceiling', () => {
    const network = tinyNetwork({ serviceTargets: [target] });
    const after = (days) => {
      const steering = steered(days, () => ['stock-limit', 10]);
      return progressOf(
        { network, firstDay: steering.day, service: [steering.seen] },
        { targets: [steering] },
      )[0];
    };
    expect(after(20)).toMatchObject({
      status: 'below',
      recentFillRate: expect.closeTo(0.9),
      lostTo: [{ constraint: 'own-limits' }],
    });
    expect(after(200).status).toBe('out-of-reach');
    expect(after(200).shortagePrice).toBeLessThan(200.001);
  });
});

describe('the curve', () => {
  const sites = tinySpec().sites.map((site) => ({ ...site, capacity: undefined }));
  const parts = [
    { id: 'PAD', price: 100, class: 'brakes' },
    { id: 'COPY', price: 50 },
  ];
  const roomy = { ...plenty, sites, parts, timing: 'loads-first' };

  it('asks more stock and a higher price for each higher fill rate, and loses less', () => {
    const { points, atOwnCosts } = serviceCurve(outlookWith(roomy), undefined, {}, [0.98, 0.8, 0.9]);
    expect(points.map(({ fillRate }) => fillRate)).toEqual([0.8, 0.9, 0.98]);
    for (const [low, high] of [points.slice(0, 2), points.slice(1)]) {
      for (const field of ['stockUnits', 'stockValue', 'holding', 'shortagePrice'])
        expect(high[field]).toBeGreaterThan(low[field]);
      expect(high.lostSales).toBeLessThan(low.lostSales);
    }
    expect(atOwnCosts.shortagePrice).toBeNull();
  });

  it('counts only the cells of its scope', () => {
    const [point] = serviceCurve(
      outlookWith(roomy),
      undefined,
      { class: 'brakes', depot: 'B' },
      [0.9],
    ).points;
    // One unit a day, of which a tenth is lost at 40.
    expect(point.lostSales).toBeCloseTo(365 * 0.1 * 40);
    expect(point.stockValue).toBeCloseTo(100 * point.stockUnits);
    expect(point.holding).toBeCloseTo(365 * 0.2 * point.stockUnits);
  });

  it('takes a catalogue from a sample of its parts, which does not miss a small class', () => {
    const ids = Array.from({ length: 6000 }, (_, at) => `P${at}`);
    const catalogue = tinyNetwork({
      sites,
      timing: 'loads-first',
      fleet: { vehicles: 1, capacity: 1e6, costPerKm: 0.1 },
      parts: ids.map((id, at) => ({ id, price: 100, class: at < 2 ? 'rare' : 'usual' })),
      items: ids.map((part, at) => ({
        site: 'A',
        part,
        demand: { kind: 'poisson', rate: at % 2 ? 0.3 : 0.1 },
      })),
      substitutions: [],
      supply: [],
    });
    const plan = { firstDay: 1, days: [[[1]], [], []] };
    for (const [scope, units] of [
      [{}, 1200],
      [{ class: 'rare' }, 0.4],
    ]) {
      const [point] = serviceCurve(outlookOf(catalogue, 'sirpts'), plan, scope, [0.9]).points;
      // A lost sale costs half the price, and a year's holding a quarter.
      expect(point.lostSales / (365 * units * (1 - point.fillRate) * 50)).toBeCloseTo(1, 2);
      expect(point.holding / point.stockValue).toBeCloseTo(0.25);
    }
  });

  it('ends where the depots have no more room', () => {
    const cramped = tinySpec().sites.map((site) => ({ ...site, capacity: 5 }));
    const { points } = serviceCurve(outlookWith({ ...roomy, sites: cramped }), undefined, {}, [0.5, 0.99]);
    expect(points.at(-1).fillRate).toBeLessThan(0.9);
    expect(points.at(-1).stockUnits).toBeLessThan(10);
  });

  it('is empty without demand', () => {
    const items = tinySpec().items.map((item) =>
      item.demand ? { ...item, demand: { kind: 'constant', quantity: 0 } } : item,
    );
    expect(serviceCurve(outlookWith({ items }))).toMatchObject({ points: [], atOwnCosts: null });
  });
});
