import type { ReactNode } from 'react';
import type { TwinKind } from '../generated/graphql';

const KINDS: Record<TwinKind, { word: string; tone: string; meaning: string }> = {
  REAL: { word: 'Real', tone: 'good', meaning: 'Its books hold only what it is told has happened.' },
  SIMULATED: { word: 'Simulated', tone: 'warning', meaning: 'Its days did not happen.' },
  UNDECIDED: { word: 'Unused', tone: '', meaning: 'Its first demand makes it real or simulated.' },
};

export const kindInWords = (kind: TwinKind): string => KINDS[kind].word;

export function KindBadge({ kind }: { kind: TwinKind }): ReactNode {
  const { word, tone, meaning } = KINDS[kind];
  return (
    <span className={`badge ${tone}`} title={meaning}>
      {word}
    </span>
  );
}
