const KEY = 'sparetwin.token';

/** The access token that was entered in this tab. */
export const token = sessionStorage.getItem(KEY);

export const authorization: Record<string, string> = token ? { authorization: `Bearer ${token}` } : {};

/** Reloads the page, so that nothing fetched under the old token stays on it. */
export function changeToken(next: string | undefined): void {
  if (next) sessionStorage.setItem(KEY, next);
  else sessionStorage.removeItem(KEY);
  location.reload();
}
