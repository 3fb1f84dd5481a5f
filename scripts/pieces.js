// Cuts a part of the module into the scripts that www/core/pieces.ts fetches.

import { hashOf } from "./system.js";

/** A third of a second on a slow line, which is how often the progress bar then moves. */
const PIECE_BYTES = 64 * 1024;

/**
 * The text of each file, by its name. The names hold a hash, so that a page that was opened before
 * an update cannot complete its module with the code of another.
 */
export function pieces(part, bytes) {
  const hash = hashOf(bytes).slice(0, 12);
  const files = {};
  for (let at = 0; at < bytes.length; at += PIECE_BYTES) {
    const text = bytes.toString("base64", at, at + PIECE_BYTES);
    files[`module/${part}-${hash}-${at / PIECE_BYTES}.js`] =
      `document.currentScript.piece = "${text}";\n`;
  }
  return files;
}
