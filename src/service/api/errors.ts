import { randomUUID } from 'node:crypto';
import { unwrapResolverError } from '@apollo/server/errors';
import { type ArgumentsHost, Catch, type ExceptionFilter, HttpException } from '@nestjs/common';
import { GqlArgumentsHost, type GqlContextType } from '@nestjs/graphql';
import type { Response } from 'express';
import { GraphQLError, type GraphQLFormattedError, type GraphQLResolveInfo } from 'graphql';
import { InputError } from '../../input-error.js';
import { type Log, safeReason } from '../log.js';
import type { InputFailure } from './types/failure.js';
import { failureView, faultViews } from './views/fault.js';

/** An error may quote a whole variable, which may be an upload. */
const MAX_MESSAGE_LENGTH = 5000;

/** Decides what a client and the log learn of each error. Neither ever gets a stack trace. */
@Catch()
export class ErrorReplies implements ExceptionFilter {
  constructor(private readonly log: Log) {}

  /** Makes a mutation's InputError its typed result, and answers the errors of plain HTTP routes. */
  catch(error: unknown, host: ArgumentsHost): InputFailure | undefined {
    if (host.getType<GqlContextType>() === 'graphql') {
      const { parentType } = GqlArgumentsHost.create(host).getInfo<GraphQLResolveInfo>();
      if (error instanceof InputError && parentType.name === 'Mutation') return failureView(error);
      throw error;
    }
    const response = host.switchToHttp().getResponse<Response>();
    if (response.headersSent || response.destroyed) {
      if ((error as NodeJS.ErrnoException).code !== 'ERR_STREAM_PREMATURE_CLOSE') this.report(error);
      response.destroy();
    } else if (error instanceof HttpException) response.status(error.getStatus()).json(error.getResponse());
    else if (error instanceof InputError) response.status(400).type('text').send(error.message);
    else response.status(500).type('text').send(this.report(error));
    return undefined;
  }

  /** Apollo's `formatError`, for both transports. */
  readonly format = (
    { message, locations, path, extensions }: GraphQLFormattedError,
    error: unknown,
  ): GraphQLFormattedError => {
    const cause = unwrapResolverError(error);
    if (cause instanceof InputError) {
      const details = { code: 'BAD_USER_INPUT', faults: faultViews(cause.faults) };
      return { message: cause.message, locations, path, extensions: details };
    }
    const code = extensions?.code;
    if (
      code !== 'INTERNAL_SERVER_ERROR' ||
      (cause instanceof GraphQLError && !path && !cause.originalError)
    ) {
      return { message: message.slice(0, MAX_MESSAGE_LENGTH), locations, path, extensions: { code } };
    }
    return { message: this.report(cause), locations, path, extensions: { code } };
  };

  /** Logs an unexpected error, and returns all that the client is told. */
  private report(error: unknown): string {
    const incident = randomUUID();
    // Prisma quotes the calling source above its cause.
    this.log.error({ incident, reason: safeReason(error).split('\n').at(-1) }, 'a request failed');
    return `The request failed inside the planner. Its log names incident ${incident}.`;
  }
}
