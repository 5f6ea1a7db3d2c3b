import './new-twin.css';
import type { ReactNode } from 'react';

export interface Reading {
  readonly where: string;
  readonly lines: readonly string[];
}

export function ReadingList({ readings }: { readings: readonly Reading[] }): ReactNode {
  if (readings.length === 0) return null;
  return (
    <section className="stack tight readings" aria-label="How the files were understood">
      <p className="muted">This is how the files were understood. Check the totals against your own.</p>
      <dl>
        {readings.map(({ where, lines }, at) => (
          <div key={at}>
            <dt>{where}</dt>
            {lines.map((line, index) => (
              <dd key={index}>{line}</dd>
            ))}
          </div>
        ))}
      </dl>
    </section>
  );
}
