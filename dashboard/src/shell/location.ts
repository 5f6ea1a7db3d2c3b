import { useSyncExternalStore } from 'react';

// An address is `#/view?twin=…&…`, so the planner serves one file and every view can be linked to.

export type Params = Readonly<Record<string, string | number | null | undefined>>;

export interface Place {
  /** Empty for a twin's first page. */
  readonly view: string;
  readonly params: URLSearchParams;
}

function placeOf(hash: string): Place {
  const [path, ...query] = hash.split('?');
  return { view: path.replace(/^#\/?/, ''), params: new URLSearchParams(query.join('?')) };
}

function subscribe(listener: () => void): () => void {
  addEventListener('hashchange', listener);
  return () => removeEventListener('hashchange', listener);
}

export function usePlace(): Place {
  return placeOf(useSyncExternalStore(subscribe, () => location.hash));
}

export function linkTo(view: string, params: Params = {}): string {
  const given = Object.entries(params).filter(([, value]) => value != null && value !== '');
  const query = new URLSearchParams(given.map(([name, value]) => [name, String(value)])).toString();
  return `#/${view}${query && `?${query}`}`;
}

export function goTo(view: string, params: Params): void {
  location.hash = linkTo(view, params);
}

/** Changes parameters of this view, adding nothing to the browser's history. Null removes one. */
export function setParams(changes: Params): void {
  const { view, params } = placeOf(location.hash);
  history.replaceState(null, '', linkTo(view, { ...Object.fromEntries(params), ...changes }));
  dispatchEvent(new HashChangeEvent('hashchange'));
}

export function wholeParam(params: URLSearchParams, name: string): number | undefined {
  const text = params.get(name) ?? '';
  return /^\d{1,9}$/.test(text) ? Number(text) : undefined;
}
