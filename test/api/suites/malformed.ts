import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import {
  buildSchema,
  getNamedType,
  getNullableType,
  isEnumType,
  isInputObjectType,
  isLeafType,
  isListType,
  isNonNullType,
} from 'graphql';
import { beforeAll, expect, test } from 'vitest';
import { clientOf, send, STACK_TRACE } from './client.js';

export function malformedTests({ url }) {
  const postBody = (body) => send(url, { body });
  beforeAll(() => clientOf(url).create('tiny'));

  const expectHandled = ({ status, text }) => {
    expect(status, text).toBeLessThan(500);
    expect(text).not.toMatch(/INTERNAL_SERVER_ERROR/);
    expect(text).not.toMatch(STACK_TRACE);
  };

  test('no body or garbled query causes an internal error', async () => {
    const valid =
      'query Q($d: DayOrDate = 0) { twin(id: "tiny") { ...F } } fragment F on Twin { stock(day: $d) { day } }';
    const garbled = fc
      .tuple(fc.nat(valid.length), fc.nat(6), fc.string({ maxLength: 3 }))
      .map(([at, cut, text]) => valid.slice(0, at) + text + valid.slice(at + cut));
    const request = fc.record(
      {
        query: fc.oneof(garbled, fc.constant(valid), fc.jsonValue()),
        variables: fc.oneof(fc.jsonValue(), fc.record({ d: fc.jsonValue() })),
        operationName: fc.oneof(fc.constant('Q'), fc.jsonValue()),
      },
      { requiredKeys: ['query'] },
    );
    const body = fc.oneof(
      { arbitrary: request.map(JSON.stringify), weight: 5 },
      { arbitrary: fc.string({ unit: 'binary' }), weight: 1 },
    );
    await fc.assert(
      fc.asyncProperty(body, async (text) => expectHandled(await postBody(text))),
      { seed: 7, numRuns: 120 },
    );
    const nested = `{"query":"mutation($e:JSON!){reportEvent(event:$e){__typename}}","variables":{"e":${'['.repeat(1e5)}${']'.repeat(1e5)}}}`;
    expectHandled(await postBody(nested));
    expectHandled(await send(url, { method: 'GET', path: '/exports/%E0%A4%A/stock.csv' }));
  });

  test('no well-typed argument of any field causes an internal error', async () => {
    const schema = buildSchema(readFileSync('schema.graphql', 'utf8'));
    const texts = fc.constantFrom(
      'tiny',
      'tiny',
      'tiny',
      'A',
      'PAD',
      '1',
      '',
      '\0',
      '\ud800',
      '__proto__',
      'x'.repeat(5000),
    );
    const whole = fc.constantFrom(0, 1, 2, -1, 2 ** 31 - 1);
    const scalars = {
      Int: whole,
      Float: fc.oneof(whole, fc.constantFrom(0.5, 1e308)),
      Boolean: fc.boolean(),
      DayOrDate: fc.oneof(whole, texts, fc.constant(1e18)),
      JSON: fc.jsonValue(),
    };
    const recordOf = (fields) =>
      fc.record(Object.fromEntries(fields.map(({ name, type }) => [name, valueOf(type)])));
    const valueOf = (type) => {
      if (!isNonNullType(type)) return fc.option(present(type), { freq: 2 });
      return present(getNullableType(type));
    };
    const present = (type) => {
      if (isListType(type)) return fc.array(valueOf(type.ofType), { maxLength: 2 });
      if (isEnumType(type)) return fc.constantFrom(...type.getValues().map(({ name }) => name));
      return isInputObjectType(type)
        ? recordOf(Object.values(type.getFields()))
        : (scalars[type.name] ?? texts);
    };
    const callsOn = (typeName, operation, wrap = (text) => text) =>
      Object.values(schema.getType(typeName).getFields())
        .filter(({ name, args }) => args.length > 0 && name !== 'removeTwin')
        .map(({ name, args, type }) => {
          const declared = args.map((arg) => `$${arg.name}: ${arg.type}`);
          const field = `${name}(${args.map((arg) => `${arg.name}: $${arg.name}`)})`;
          const selection = isLeafType(getNamedType(type)) ? '' : '{ __typename }';
          const query = `${operation} (${declared}) { ${wrap(`${field} ${selection}`)} }`;
          return recordOf(args).map((variables) => JSON.stringify({ query, variables }));
        });
    const calls = [
      ...callsOn('Query', 'query'),
      ...callsOn('Twin', 'query', (field) => `twin(id: "tiny") { ${field} }`),
      ...callsOn('Mutation', 'mutation'),
    ];
    for (const call of calls) {
      const property = fc.asyncProperty(call, async (body) => expectHandled(await postBody(body)));
      await fc.assert(property, { seed: 7, numRuns: 6, endOnFailure: true });
    }
  });
}
