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
import { Refusal } from '../access/refusal.js';
import { guardedSockets } from '../access/sockets.js';
import type { ErrorReplies } from './errors.js';

const operationCheck: ApolloServerPlugin<{ role: Role }> = {
  requestDidStart: () =>
    Promise.resolve({
      didResolveOperation({ schema, document, request, contextValue }) {
        const { operationName, variables: variableValues } = request;
        try {
          checkOperation(contextValue.role, { schema, document, operationName, variableValues });
        } catch (error) {
          if (error instanceof Refusal) error.extensions.http = { status: error.status };
          throw error;
        }
        return Promise.resolve();
      },
    }),
};

export function graphqlOptions(gate: Gate, errors: ErrorReplies): Omit<ApolloDriverConfig, 'driver'> {
  let schema: GraphQLSchema;
  return {
    autoSchemaFile: true,
    transformSchema: (built) => (schema = built),
    context: ({ res }: { res?: Response }) => ({ role: res?.locals.role as Role | undefined }),
    subscriptions: { 'graphql-ws': guardedSockets(gate, () => schema) },
    parseOptions: { maxTokens: LIMITS.queryTokens },
    formatError: errors.format,
    includeStacktraceInErrorResponses: false,
    introspection: true,
    persistedQueries: false,
    // Its page loads from a CDN; the dashboard bundles an explorer.
    graphiql: false,
    plugins: [
      operationCheck,
      ApolloServerPluginCacheControlDisabled(),
      ApolloServerPluginSchemaReportingDisabled(),
      ApolloServerPluginUsageReportingDisabled(),
    ],
  };
}
