/** The first halves of advisory lock keys. */
export const LOCKS = {
  outbox: 7001,
  twinCount: 7002,
  queuedRuns: 7003,
  jobRunner: 7004,
  session: 7005,
  deadLetterOutbox: 7006,
} as const;
