import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { z } from 'zod';
import { readNetwork } from '../../src/files/read-network.js';
import { checkEvent } from '../../src/twin/check-event.js';
import { MAX_DAY } from '../../src/network/spec.js';
import { eventSchema, parseEvent } from '../../src/twin/events.js';

it('the manual has a valid example of every type', async () => {
  const network = await readNetwork('examples/morocco.json');
  const examples = readFileSync('docs/events.md', 'utf8').match(/\{"version":1.*\}/g);
  const events = examples.map((text) => parseEvent(JSON.parse(text)));
  for (const event of events) checkEvent(network, 0, event);
  expect(new Set(events.map(({ type }) => type))).toEqual(
    new Set(eventSchema.options.map(({ shape }) => shape.type.value)),
  );
});

it('the published JSON Schema is the one that is enforced (vitest -u rewrites it)', async () => {
  const schema = z.toJSONSchema(eventSchema, {
    override: ({ jsonSchema }) => {
      // Unicode classes are not understood by every language's validator.
      delete jsonSchema.pattern;
      if (jsonSchema.maximum === MAX_DAY) jsonSchema.type = ['integer', 'string'];
    },
  });
  await expect(`${JSON.stringify({ title: 'Sparetwin event', ...schema }, null, 1)}\n`).toMatchFileSnapshot(
    '../../docs/event.schema.json',
  );
});
