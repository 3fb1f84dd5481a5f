// The manual's pages, which scripts/help.js writes. They are fetched when they are first wanted.

import { fromBase64 } from "../core/bytes";

const template = () => document.querySelector<HTMLTemplateElement>("template#help");

function runScript(src: string): Promise<unknown> {
  return new Promise((onload) => {
    document.head.append(
      Object.assign(document.createElement("script"), { src, onload, onerror: onload }),
    );
  });
}

/** Nothing, if they cannot be had. The single-file page holds them already, and has no `src`. */
export async function loadManual(src: string | null): Promise<HTMLElement[]> {
  if (src && !template()) await runScript(src);
  const manual = template();
  if (!manual) return [];
  const italic = fromBase64(manual.dataset.italic ?? "");
  document.fonts.add(new FontFace("Porism_Text", italic, { style: "italic" }));
  return [...document.importNode(manual.content, true).querySelectorAll("article")];
}
