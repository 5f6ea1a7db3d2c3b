import type { IncomingMessage } from 'node:http';
import { type ExecutionArgs, GraphQLError, type GraphQLSchema, locatedError, parse, validate } from 'graphql';
import type { Context, ServerOptions, SubscribePayload } from 'graphql-ws';
import type { Extra } from 'graphql-ws/use/ws';
import { WebSocketServer } from 'ws';
import { checkOperation } from './check-operation.js';
import type { Gate, Role } from './gate.js';
import { LIMITS } from './limits.js';
import { Refusal } from './refusal.js';

/** The options that hold graphql-ws to the same rules as HTTP. */
export function guardedSockets(
  gate: Gate,
  schema: () => GraphQLSchema,
  countTwins: () => Promise<number>,
): ServerOptions & { server: WebSocketServer } {
  const requestOf = (context: Context): IncomingMessage => (context.extra as Extra).request;
  const roleOf = (context: Context): Role | undefined => {
    // A browser cannot set headers on a WebSocket.
    const { authorization, Authorization } = context.connectionParams ?? {};
    return gate.roleOf(authorization ?? Authorization ?? requestOf(context).headers.authorization);
  };

  const admit = async (
    context: Context,
    payload: SubscribePayload,
  ): Promise<ExecutionArgs | readonly GraphQLError[]> => {
    const role = roleOf(context)!;
    await gate.countRequest(requestOf(context), role);
    if (Object.keys(context.subscriptions).length > LIMITS.operationsPerSocket) {
      throw new Refusal(
        'RATE_LIMITED',
        `A connection may run ${LIMITS.operationsPerSocket} operations at once.`,
      );
    }
    const document = parse(payload.query, { maxTokens: LIMITS.queryTokens });
    const errors = validate(schema(), document);
    if (errors.length) return errors;
    const { operationName, variables: variableValues } = payload;
    const operation = { schema: schema(), document, operationName, variableValues, contextValue: { role } };
    await checkOperation(role, operation, countTwins);
    return operation;
  };

  return {
    server: socketServer(gate),
    onConnect: (context) => roleOf(context) !== undefined,
    onSubscribe: (context, _id, payload) =>
      admit(context, payload).catch((error: unknown) => [
        error instanceof GraphQLError ? error : locatedError(error, undefined),
      ]),
  };
}

function socketServer(gate: Gate): WebSocketServer {
  const admit = async (request: IncomingMessage): Promise<void> => {
    gate.checkOrigin(request);
    await gate.countRequest(request, undefined);
    if (server.clients.size >= LIMITS.sockets) {
      throw new Refusal('RATE_LIMITED', `The limit is ${LIMITS.sockets} WebSocket connections.`);
    }
  };
  const server = new WebSocketServer({
    noServer: true,
    maxPayload: LIMITS.bodyBytes,
    verifyClient: ({ req }, answer) =>
      void admit(req).then(
        () => answer(true),
        ({ status, message }: Refusal) => answer(false, status, message),
      ),
  });
  // ws closes the socket on a bad or oversized frame; graphql-ws's own listener would print a stack trace too.
  server.on('connection', (socket) =>
    queueMicrotask(() => socket.removeAllListeners('error').on('error', () => undefined)),
  );
  return server;
}
