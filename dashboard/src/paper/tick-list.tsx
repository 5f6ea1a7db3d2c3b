import type { ReactNode } from 'react';
import type { LoadFragment } from '../generated/graphql';
import { formatNumber } from '../ui/format';

/** Lines to tick off with a pen. */
export function TickList({
  title,
  loads,
}: {
  title: string;
  loads: readonly LoadFragment[] | null;
}): ReactNode {
  if (!loads?.length) return null;
  return (
    <>
      <h3>{title}</h3>
      <ul aria-label={title}>
        {loads.map(({ part, quantity }) => (
          <li key={part.id}>
            <strong>{part.id}</strong>
            <span className="part-name">{part.name === part.id ? '' : part.name}</span>
            <strong>{formatNumber(quantity)}</strong>
          </li>
        ))}
      </ul>
    </>
  );
}
