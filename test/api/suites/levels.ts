import { beforeAll, expect, test } from 'vitest';
import { tinySpec } from '../../support/tiny-network.js';
import { clientOf, FAILURE } from './client.js';

export function levelTests({ url }) {
  const { ask, post, twin, create, runTo, untilPlanned } = clientOf(url);
  const dead = ['OLD', 'OLDER'];
  beforeAll(() => {
    const { parts, items } = tinySpec();
    return create(
      'levels',
      tinySpec({
        parts: [
          { ...parts[0], class: 'brakes' },
          parts[1],
          ...dead.map((id, at) => ({ id, price: 10 + at })),
        ],
        items: [...items, ...dead.map((part) => ({ site: 'W', part, stock: 4 }))],
      }),
    );
  });

  test('explains a cell, and follows the plan', async () => {
    const why =
      'why(depot: "A", part: "PAD") { stock level words reasons { reason } cycle { day substitute { id } } }';
    const before = (await twin('levels', why)).why;
    expect(before).toMatchObject({ stock: 5, cycle: { substitute: { id: 'COPY' } } });
    expect(before.words[0]).toBe(`A stocks PAD up to ${before.level} units.`);
    await runTo('levels', 2);
    const { why: after, cell } = await twin('levels', `${why} cell(site: "A", part: "PAD") { stock }`);
    expect(after.stock).toBe(cell.stock);
    expect(after.words.join()).toContain('On the morning of day 3');
  });

  test('pages dead stock by value, with the totals of all pages', async () => {
    const page = (after) =>
      twin(
        'levels',
        `surplus(kind: DEAD, site: "W", first: 1, after: ${after}) { value totalCount nodes { part { id } value } pageInfo { hasNextPage endCursor } }`,
      );
    const { surplus: first } = await page(null);
    expect(first).toMatchObject({ value: 84, totalCount: 2, nodes: [{ part: { id: 'OLDER' }, value: 44 }] });
    expect((await page(`"${first.pageInfo.endCursor}"`)).surplus).toMatchObject({
      nodes: [{ part: { id: 'OLD' } }],
      pageInfo: { hasNextPage: false },
    });
  });

  test('takes a target, and plans with its price', async () => {
    const edit = `mutation ($changes: JSON!) { editNetwork(twin: "levels", changes: $changes) { __typename ${FAILURE} } }`;
    const changes = { serviceTargets: [{ fillRate: 0.9, class: 'brakes' }] };
    expect(await ask(edit, { changes })).toEqual({ __typename: 'TwinUpdated' });
    await untilPlanned('levels', 3);
    const fields =
      'partClasses serviceTargets { class status shortagePrice } why(depot: "A", part: "PAD") { shortagePrice }';
    await expect
      .poll(async () => (await twin('levels', fields)).serviceTargets[0].shortagePrice)
      .toBeGreaterThan(0);
    const { partClasses, serviceTargets, why } = await twin('levels', fields);
    expect(partClasses).toEqual(['brakes']);
    expect(serviceTargets).toEqual([
      { class: 'brakes', status: 'SETTLING', shortagePrice: why.shortagePrice },
    ]);
  });

  test('draws the curve at the fill rates asked for', async () => {
    const { serviceCurve } = await twin(
      'levels',
      'serviceCurve(depot: "B", fillRates: [0.95, 0.9]) { points { fillRate } }',
    );
    expect(serviceCurve.points).toEqual([{ fillRate: 0.9 }, { fillRate: 0.95 }]);
  });

  test.each([
    ['why(depot: "W", part: "PAD") { level }', 'depot: is the warehouse'],
    ['serviceCurve(class: "brake") { routing }', 'did you mean "brakes"'],
    ['serviceCurve(fillRates: [95]) { routing }', 'such as 0.95'],
    ['serviceCurve(fillRates: []) { routing }', 'from 1 to 50'],
  ])('refuses %s', async (field, message) => {
    const { errors } = await post(`{ twin(id: "levels") { ${field} } }`);
    expect(errors[0].message).toContain(message);
  });
}
