import { expect } from 'vitest';
import { Database } from '../../../src/service/store/database.js';
import { verifyTwin } from '../../../src/service/twins/verify.js';
import { tinySpec } from '../../support/tiny-network.js';
import { clientOf, FAILURE, QUICK } from './client.js';

export const LINES = '{ part { id } quantity }';
export const ROUTES = `routes { vehicle stops { depot { id } drop ${LINES} pickUp ${LINES} } }`;
export const lines = (units) => Object.entries(units).map(([part, quantity]) => ({ part, quantity }));

/** Both depots are empty and too far apart for one route, so two of the three vehicles drive. */
export const emptySpec = (changes) =>
  tinySpec({
    timing: 'loads-first',
    fleet: { vehicles: 3, capacity: 20, costPerKm: 0.01, maxRouteKm: 110 },
    items: tinySpec().items.map((item) => (item.site === 'W' ? item : { ...item, stock: 0 })),
    ...changes,
  });

export function liveClientOf(api) {
  const { ask, twin: read, report } = clientOf(api.url);
  const change = (call, fields = '', variables = {}) =>
    ask(
      `mutation ${variables.input ? `($input: ${variables.type}!)` : ''} { ${call} { __typename ${fields} ${FAILURE} } }`,
      variables,
    );
  const faultOf = ({ message, faults }) =>
    [message, ...faults.map((each) => `${each.where}: ${each.message}`)].join(' ');

  /** A twin, and ways to speak to it. Each read waits for the plan to catch up first. */
  async function open(id, network = tinySpec(), input = {}) {
    const variables = { type: 'CreateTwinInput', input: { id, network, settings: QUICK, ...input } };
    expect(await change('createTwin(input: $input)', '', variables)).toEqual({ __typename: 'TwinCreated' });
    let sent = 0;
    const get = async (fields) => {
      await expect
        .poll(async () => (await read(id, 'today { planIsCurrent }')).today.planIsCurrent)
        .toBe(true);
      return read(id, fields);
    };
    const untilDay = (day) => expect.poll(() => read(id, 'day')).toEqual({ day });
    const tell = async (day, type, fields) => {
      const event = { version: 1, id: `e${++sent}`, twin: id, day, type, ...fields };
      const result = await ask(
        `mutation ($event: JSON!) { reportEvent(event: $event) { ... on EventAccepted { duplicate note setAside { where } } ${FAILURE} } }`,
        { event },
      );
      expect(result).not.toHaveProperty('message');
      return { ...result, id: event.id };
    };
    return {
      get,
      tell,
      untilDay,
      sell: (day, depot, units, fields) =>
        tell(day, 'sales.recorded', { depot, lines: lines(units), ...fields }),
      stock: async () =>
        (await get('stockNow { sites { units } }')).stockNow.sites.flatMap(({ units }) => units),
      attention: async () => (await get('attention { nodes { key kind money } }')).attention.nodes,
      release: async () =>
        expect(await change(`releaseLoads(twin: "${id}", by: "dispatch")`)).toEqual({ __typename: 'Twin' }),
      async close(day) {
        await change(`closeDay(twin: "${id}", day: ${day})`);
        await untilDay(day);
      },
      update: (fields) =>
        change('updateTwin(input: $input)', '... on TwinUpdated { applied differences { message } }', {
          type: 'UpdateTwinInput',
          input: { id, ...fields },
        }),
      ledger: async () => (await fetch(`${api.url}/exports/${id}/ledger.jsonl`)).text(),
      verify: async () => expect((await verifyTwin(api.get(Database), id)).difference).toBeUndefined(),
    };
  }

  return { read, report, change, faultOf, open };
}
