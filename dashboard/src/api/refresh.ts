import { createStore } from './store';

/** However fast days close, the page asks again at most this often. */
const LEAST_GAP_MS = 500;

/** Grows whenever what the page shows may be out of date. */
export const revision = createStore(0);

let isWanted = false;
let isResting = false;

/** Has every live query run again: now, or as soon as the tab is visible and the last refresh has had its time. */
export function refresh(): void {
  isWanted = true;
  refreshIfDue();
}

function refreshIfDue(): void {
  if (!isWanted || isResting || document.hidden) return;
  isWanted = false;
  isResting = true;
  revision.set(revision.get() + 1);
  setTimeout(() => {
    isResting = false;
    refreshIfDue();
  }, LEAST_GAP_MS);
}

document.addEventListener('visibilitychange', refreshIfDue);
