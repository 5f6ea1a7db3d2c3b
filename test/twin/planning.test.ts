import { describe, expect, it } from 'vitest';
import { closeDay } from '../../src/twin/close-day.js';
import { withInstruction, withoutInstructions } from '../../src/twin/instructions.js';
import { withNews } from '../../src/twin/news.js';
import { churnOf, planAhead } from '../../src/twin/plan-ahead.js';
import { parseSettings } from '../../src/twin/settings.js';
import { initialState } from '../../src/twin/state.js';
import { A, B, event, stop, W } from '../support/scripted-twin.js';
import { tinyNetwork, tinySpec } from '../support/tiny-network.js';

const network = tinyNetwork();
const start = initialState(network);
const withFleet = (changes) => tinyNetwork({ fleet: { ...tinySpec().fleet, ...changes } });

/** A twin whose policy proposes `days` whatever it is told, and loads nothing. */
const stubborn = (days, changes = {}) => ({
  network,
  settings: parseSettings(),
  policy: {
    name: 'stubborn',
    plan: ({ firstDay }) => ({ firstDay, days }),
    load: (_, plan) => plan.days[0].map((route) => route.map((depot) => stop(depot))),
  },
  ...changes,
});
const instructed = (on, ...instructions) =>
  instructions.reduce((state, each) => withInstruction(on, state, each), start);

describe("an operator's instruction holds whatever the policy says", () => {
  const twin = stubborn([[[A]], [[A, B]], [[A, B]]]);

  it('to pin, forbid and replace', async () => {
    const state = instructed(
      network,
      { kind: 'pin', day: 1, depot: B },
      { kind: 'forbid', day: 2, depot: A },
      { kind: 'route', day: 3, route: [B, A] },
    );
    expect((await planAhead(twin, state)).days).toEqual([[[B, A]], [[B]], [[B, A]]]);
  });

  it('until it is replaced or released', async () => {
    const state = instructed(
      network,
      { kind: 'pin', day: 1, depot: A },
      { kind: 'forbid', day: 1, depot: A },
    );
    expect((await planAhead(twin, state)).days[0]).toEqual([]);
    expect((await planAhead(twin, withoutInstructions(state, 1, [A]))).days[0]).toEqual([[A]]);
  });

  it('even when another visit must give way', async () => {
    const short = withFleet({ maxRouteKm: 100 });
    const state = instructed(short, { kind: 'pin', day: 1, depot: B });
    expect((await planAhead({ ...twin, network: short }, state)).days[0]).toEqual([[B]]);
  });
});

describe('an instruction that cannot be followed is refused', () => {
  it.each([
    ['the plan covers days 1 to 3', network, [{ kind: 'pin', day: 4, depot: A }]],
    ['only depots', network, [{ kind: 'pin', day: 1, depot: W }]],
    ['visited twice', network, [{ kind: 'route', day: 1, route: [A, A] }]],
    ['the trip is 100 km', withFleet({ maxRouteKm: 70 }), [{ kind: 'pin', day: 1, depot: B }]],
    [
      'no vehicle is left',
      network,
      [
        { kind: 'route', day: 1, route: [A] },
        { kind: 'pin', day: 1, depot: B },
      ],
    ],
  ])('%s', (message, on, instructions) => {
    expect(() => instructed(on, ...instructions)).toThrow(message);
  });

  it('at a closed depot', () => {
    const state = withNews(network, start, event(1, 'depot.closed', { depot: 'A' }));
    expect(() => withInstruction(network, state, { kind: 'pin', day: 2, depot: A })).toThrow(
      'A is closed on day 2',
    );
  });
});

describe('the freeze window', () => {
  const previous = { firstDay: 0, days: [[], [[A]], [], [[A]]] };
  const proposal = [[[B]], [[B]], [[B]]];
  const frozen = stubborn(proposal, { settings: parseSettings({ freezeDays: 2 }) });

  it('keeps its days as planned, an idle one too, so nothing churns', async () => {
    const plan = await planAhead(frozen, start, previous);
    expect(plan.days).toEqual([[[A]], [], [[B]]]);
    expect(churnOf(plan, previous)).toBe(0);
    expect(churnOf(await planAhead(stubborn(proposal), start, previous), previous)).toBe(2);
  });

  it('gives way to the operator', async () => {
    const state = instructed(network, { kind: 'pin', day: 2, depot: B });
    expect((await planAhead(frozen, state, previous)).days[1]).toEqual([[B]]);
  });
});

describe('a surprise mends the committed routes', () => {
  const driven = async (on, routes, surprise) => {
    const { record } = await closeDay(stubborn([], { network: on }), start, { firstDay: 1, days: [routes] }, [
      surprise,
    ]);
    return record.routes.map(({ stops }) => stops.map(({ depot }) => depot));
  };

  it('when a vehicle fails', async () => {
    expect(
      await driven(withFleet({ vehicles: 2 }), [[A], [B]], event(1, 'vehicles.unavailable', { count: 1 })),
    ).toEqual([[A]]);
  });

  it('when a depot closes', async () => {
    expect(await driven(network, [[A, B]], event(1, 'depot.closed', { depot: 'A' }))).toEqual([[B]]);
  });

  it('when a road makes a route too long', async () => {
    const disruption = { kind: 'road-longer', factor: 2, to: ['B'], fromDay: 1, toDay: 1 };
    expect(
      await driven(withFleet({ maxRouteKm: 120 }), [[A, B]], event(1, 'disruption.reported', { disruption })),
    ).toEqual([[A]]);
  });
});

it('plans no further than the last day', async () => {
  const twin = stubborn([[[A]], [[A]], [[A]]], { network: tinyNetwork({ lastDay: 2 }) });
  expect((await planAhead(twin, start)).days).toHaveLength(2);
  expect((await planAhead(twin, { ...start, day: 2 })).days).toEqual([]);
});
