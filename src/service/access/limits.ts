import { MEGABYTE } from '../../files/input-file.js';

/** What one client may ask for. Each is refused before any work is done for it. */
export const LIMITS = {
  /** An operator's request may carry uploads: the largest network, with its laws, is about 110 MB in Base64. */
  operatorBodyBytes: 128 * MEGABYTE,
  /** A viewer's request, and any WebSocket message. */
  bodyBytes: MEGABYTE,
  /** Validation takes time in the square of this. */
  queryTokens: 2000,
  /** An explorer's introspection goes 15 deep. */
  queryDepth: 20,
  queryCost: 100_000,
  sockets: 1000,
  operationsPerSocket: 50,
} as const;
