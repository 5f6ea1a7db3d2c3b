import { simulateDays } from '../../src/stress/simulate-days.js';
import { Database } from '../../src/service/store/database.js';
import { ledgerLines } from '../../src/service/twins/verify.js';

/** The real policy, with little to do. */
export const QUICK = { effort: 0.05 };

export async function offlineLedger(network, options) {
  let text = '';
  for await (const { entry } of simulateDays(network, { ...QUICK, ...options }))
    text += `${JSON.stringify(entry)}\n`;
  return text;
}

export async function storedLedger(planner, twin) {
  let text = '';
  for await (const line of ledgerLines(planner.get(Database), twin)) text += line;
  return text;
}

export const entriesOf = (ledger) =>
  ledger
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));

export const report = (twin, day, depot, lines = [], id = `${depot}-${day}`) => ({
  version: 1,
  id,
  twin,
  day,
  type: 'demand.reported',
  depot,
  lines,
});

/** Both depots of the tiny network report no demand. */
export const quietDay = (twin, day) => ['A', 'B'].map((depot) => report(twin, day, depot));

export const asMessages = (events) =>
  events.map((event) => ({ key: event.twin, value: JSON.stringify(event) }));

/** The JSON messages of `topic`; the list grows as they arrive. */
export async function watching(bus, topic) {
  const messages = [];
  await bus.watch(topic, (batch) => void messages.push(...batch.map(({ value }) => JSON.parse(value))));
  return messages;
}
