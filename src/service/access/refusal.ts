import { GraphQLError } from 'graphql';

const STATUSES = {
  BAD_REQUEST: 400,
  TOO_DEEP: 400,
  TOO_COSTLY: 400,
  UNAUTHENTICATED: 401,
  FORBIDDEN: 403,
  TOO_LARGE: 413,
  RATE_LIMITED: 429,
} as const;

/** A request that is turned away before it runs. Its message is safe to show. */
export class Refusal extends GraphQLError {
  readonly status: number;

  constructor(
    readonly code: keyof typeof STATUSES,
    message: string,
  ) {
    // Apollo takes the reply's status from `http`.
    super(message, { extensions: { code, http: { status: STATUSES[code] } } });
    this.status = STATUSES[code];
  }
}
