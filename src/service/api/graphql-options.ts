import type { ApolloServerPlugin } from '@apollo/server';
import {
  ApolloServerPluginCacheControlDisabled,
  ApolloServerPluginSchemaReportingDisabled,
  ApolloServerPluginUsageReportingDisabled,
} from '@apollo/server/plugin/disabled';
import type { ApolloDriverConfig } from '@nestjs/apollo';
import type { Response } from 'express';
import type { GraphQLSchema } from 'graphql';
import { checkOperation } from '../access/check-operation.js';
import type { Gate, Role } from '../access/gate.js';
import { LIMITS } from '../access/limits.js';
import { guardedSockets } from '../access/sockets.js';
import type { Database } from '../store/database.js';
import type { ErrorReplies } from './errors.js';

function operationCheck(countTwins: () => Promise<number>): ApolloServerPlugin<{ role: Role }> {
  return {
    requestDidStart: () =>
      Promise.resolve({
        didResolveOperation({ schema, document, request, contextValue }) {
          const { operationName, variables: variableValues } = request;
          return checkOperation(
            contextValue.role,
            { schema, document, operationName, variableValues },
            countTwins,
          );
        },
      }),
  };
}

export function graphqlOptions(
  gate: Gate,
  errors: ErrorReplies,
  database: Database,
): Omit<ApolloDriverConfig, 'driver'> {
  const countTwins = (): Promise<number> => database.twin.count();
  let schema: GraphQLSchema;
  return {
    autoSchemaFile: true,
    transformSchema: (built) => (schema = built),
    context: ({ res }: { res?: Response }) => ({ role: res?.locals.role as Role | undefined }),
    subscriptions: { 'graphql-ws': guardedSockets(gate, () => schema, countTwins) },
    parseOptions: { maxTokens: LIMITS.queryTokens },
    formatError: errors.format,
    includeStacktraceInErrorResponses: false,
    introspection: true,
    persistedQueries: false,
    // Its page loads from a CDN; the dashboard bundles an explorer.
    graphiql: false,
    plugins: [
      operationCheck(countTwins),
      ApolloServerPluginCacheControlDisabled(),
      ApolloServerPluginSchemaReportingDisabled(),
      ApolloServerPluginUsageReportingDisabled(),
    ],
  };
}
