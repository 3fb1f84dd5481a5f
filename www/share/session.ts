// Ties the playground's store to the address bar and the saved draft.

import type { Store } from "../core/store";

const FIRST_SHEET = `title The altitudes of a triangle meet in a point
triangle A B C
H = point(2.2, 1.7)
assume AH ⊥ BC
assume BH ⊥ CA
prove CH ⊥ AB
`;

/** Loads the first sheet. Embedded elements have no session. */
export function startSession(store: Store): void {
  store.load({ text: FIRST_SHEET });
}
