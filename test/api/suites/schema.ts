import { NestFactory } from '@nestjs/core';
import { GraphQLSchemaBuilderModule, GraphQLSchemaFactory } from '@nestjs/graphql';
import { printSchema } from 'graphql';
import { expect, test } from 'vitest';
import { RESOLVERS } from '../../../src/service/api/api.module.js';

export async function schemaTests() {
  const builder = await NestFactory.createApplicationContext(GraphQLSchemaBuilderModule, { logger: false });
  const schema = await builder.get(GraphQLSchemaFactory).create(RESOLVERS);

  test('schema.graphql equals the code (to rewrite it: npx vitest run test/api -t schema -u)', async () => {
    await expect(`${printSchema(schema)}\n`).toMatchFileSnapshot('../../schema.graphql');
  });

  test('every type, field, argument and enum value has a description', () => {
    const types = Object.values(schema.getTypeMap()).filter(({ name }) => !name.startsWith('__'));
    const members = types.flatMap((type) => [
      ...Object.values(type.getFields?.() ?? {}),
      ...(type.getValues?.() ?? []),
    ]);
    const all = [...types, ...members, ...members.flatMap(({ args }) => args ?? [])];
    const bare = all.filter(({ description }) => !description).map(({ name }) => name);
    expect(bare.sort()).toEqual(['Mutation', 'Query', 'Subscription']);
  });
}
