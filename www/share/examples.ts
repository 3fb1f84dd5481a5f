// The sheets of examples/ that the page offers outside the gallery.

/** Where a student starts who has a basis to check. */
export { default as BASIS_CHECK } from "../../examples/1-bases/04-check-a-basis.porism?raw";
/** What the page opens on when there is no link and no draft. */
export { default as FIRST_SHEET } from "../../examples/2-first-proofs/01-altitudes.porism?raw";
