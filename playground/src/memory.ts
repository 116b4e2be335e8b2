// Keeps the state through a reload, a closed window and the Back button.
//
// The address has it, but only after a pause. So each change also goes at once to the browser's
// storage, with the fragment that it is newer than.

import { notify } from "./dom";
import { decode, encode } from "./link";
import { asState, type State } from "./state";

const KEY = "iis-playground";

/** Browsers limit how often the address may change. */
const PAUSE_MS = 350;

/** The tab's own storage, which survives a reload, and the one that outlives the tab. */
type Shelf = "sessionStorage" | "localStorage";

let timer: ReturnType<typeof setTimeout> | undefined;
let latest: State | undefined;

function store(state: State) {
  const draft = JSON.stringify({ state, after: location.hash });
  try {
    sessionStorage.setItem(KEY, draft);
    localStorage.setItem(KEY, draft);
  } catch {
    // The storage is full or forbidden, which leaves the address.
  }
}

function stored(shelf: Shelf): { state?: State; after?: unknown } {
  try {
    const { state, after } = JSON.parse(window[shelf].getItem(KEY) ?? "{}");
    return { state: asState(state), after };
  } catch {
    return {};
  }
}

export function remember(state: State) {
  latest = state;
  store(state);
  clearTimeout(timer);
  timer = setTimeout(() => link(state), PAUSE_MS);
}

/** The link to `state`. It becomes the address, unless the page has moved on. */
export async function link(state: State): Promise<string> {
  const address = new URL(await encode(state), location.href).href;
  if (state === latest) {
    history.replaceState(null, "", address);
    store(state);
  }
  return address;
}

/** Moves on to `next`, and leaves `state` behind for the Back button. */
export async function leave(state: State, next: State) {
  const [old, fragment] = await Promise.all([encode(state), encode(next)]);
  latest = undefined;
  history.replaceState(null, "", old);
  if (fragment !== old) history.pushState(null, "", fragment);
}

/** The state of the address, or else the last that was worked on. */
export async function recall(occasion: "load" | "navigation"): Promise<State | undefined> {
  latest = undefined;
  const draft = stored("sessionStorage");
  const [{ type } = {}] = performance.getEntriesByType(
    "navigation",
  ) as PerformanceNavigationTiming[];
  const isReturn = occasion === "load" && type !== "navigate";
  if (isReturn && draft.state && draft.after === location.hash) return draft.state;
  const linked = location.hash ? await decode(location.hash) : undefined;
  if (typeof linked === "object") return linked;
  if (linked) notify(linked);
  return draft.state ?? stored("localStorage").state;
}
