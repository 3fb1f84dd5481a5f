// The code and text that a first proof does not need. It is bundled apart from the rest of the page,
// which asks `core/extras.ts` for it and otherwise imports only its types.

export { Assistant } from "./editor/assistant";
export { SECTIONS } from "./gallery/sections";
export { qrCode } from "./share/qr";
