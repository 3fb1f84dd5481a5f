// The site's first script. It styles the frame that index.html holds, and fetches the playground.
//
// Until this has run, the page says which browsers Porism needs. So that sentence is what remains
// in any browser that is too old, even one that cannot read this script.

import tokens from "../style/tokens.css?inline";
import css from "./frame.css?inline";

/** A module with one function, which uses a vector instruction. */
const USES_SIMD = "AGFzbQEAAAABBQFgAAF7AwIBAAoKAQgAQQD9D/1iCw==";

function isSupported(): boolean {
  return (
    typeof WebAssembly === "object" &&
    WebAssembly.validate(Uint8Array.from(atob(USES_SIMD), (sign) => sign.charCodeAt(0))) &&
    typeof customElements === "object" &&
    "adoptedStyleSheets" in document &&
    "replaceSync" in CSSStyleSheet.prototype &&
    "with" in Array.prototype &&
    CSS.supports("container-type: inline-size") &&
    CSS.supports("color: color-mix(in srgb, red, blue)")
  );
}

function stored(key: string): string | null {
  try {
    return localStorage.getItem(key);
  } catch {
    return null;
  }
}

/** The frame is not parsed yet, so what it should look like is noted on the root. */
function styleFrame(): void {
  const query = new URLSearchParams(location.search);
  const theme = query.get("theme") ?? stored("porism-theme");
  const prefersDark = matchMedia("(prefers-color-scheme: dark)").matches;
  const { classList } = document.documentElement;
  classList.add("supported");
  classList.toggle("dark", theme === "dark" || (theme !== "light" && prefersDark));
  classList.toggle("bare", query.has("embed"));
  // The frame's figure would be the wrong one for a link or a draft.
  const hasDraft = !query.has("embed") && stored("porism.draft") !== null;
  classList.toggle("own-sheet", location.hash.length > 1 || hasDraft);

  const colours = tokens.replace(":host([data-dark])", ".dark #frame").replace(":host", "#frame");
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(colours + css);
  document.adoptedStyleSheets = [sheet];
}

function fetchPlayground(src: string): void {
  const script = document.createElement("script");
  script.src = src;
  script.onerror = () => document.documentElement.classList.add("not-fetched");
  document.head.append(script);
}

if (isSupported()) {
  styleFrame();
  // porism.html holds the playground, and names none.
  const src = document.currentScript?.dataset.then;
  if (src) document.addEventListener("DOMContentLoaded", () => fetchPlayground(src));
}
