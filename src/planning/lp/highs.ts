import * as highsPackage from 'highs';
import type { Highs } from 'highs';

export type { Highs, Model } from 'highs';

let loading: Promise<Highs> | undefined;

/** This thread's HiGHS, compiled on first use. A solve blocks the thread, and every model must be disposed. */
export function loadHighs(): Promise<Highs> {
  // The package's types describe its CommonJS build; in the ES module the default export is the loader itself.
  loading ??= (highsPackage.default as unknown as () => Promise<Highs>)();
  return loading;
}
