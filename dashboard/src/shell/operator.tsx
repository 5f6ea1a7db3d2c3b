import type { ReactNode } from 'react';
import { createStore, useStore } from '../api/store';
import { InputField } from '../ui/controls';

const KEY = 'sparetwin.operator';
const name = createStore(localStorage.getItem(KEY) ?? '');

/** Whom the journal names for what is done in this browser. */
export const operator = (): string | undefined => name.get().trim() || undefined;

export function OperatorField(): ReactNode {
  return (
    <InputField
      label="Your name"
      placeholder="For the journal"
      maxLength={100}
      value={useStore(name)}
      onChange={({ target }) => {
        name.set(target.value);
        localStorage.setItem(KEY, target.value);
      }}
    />
  );
}
