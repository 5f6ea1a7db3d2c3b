import type { ReactNode } from 'react';
import type { FailureFragment } from '../generated/graphql';

/** Why a mutation was refused, if it was. */
export function Failure({ failure }: { failure: FailureFragment | undefined }): ReactNode {
  if (!failure) return null;
  return (
    <div className="notice danger" role="alert">
      <strong>{failure.message}</strong>
      {failure.faults.map(({ where, message }, index) => (
        <p key={index}>
          {where}: {message}
        </p>
      ))}
    </div>
  );
}
