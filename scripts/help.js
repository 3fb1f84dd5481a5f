// The page's help: the manual in docs/, as HTML.
//
// Each page is an <article>. A link within the manual becomes `?help=page/anchor`, which the Help
// dialog follows, and a `porism` block gets a button that opens it. After a comment such as
// `<!-- live panels="figure player" -->` the block also runs in place, as a <porism-sheet> with those
// attributes.

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { Marked } from "marked";
import { root } from "./system.js";

const ITALIC = "@fontsource/source-serif-4/files/source-serif-4-latin-400-italic.woff2";

const read = (path, encoding = "utf8") => readFileSync(join(root, path), encoding);
const escaped = (text) => text.replace(/[&<>"]/g, (sign) => `&#${sign.charCodeAt(0)};`);

/** The anchor that GitHub gives a heading, so that the manual's links work in both places. */
const slug = (heading) =>
  heading
    .toLowerCase()
    .replace(/[^\p{L}\p{N} _-]/gu, "")
    .replaceAll(" ", "-");

/** Every page in docs/, in the order of the README's table. */
function pageNames() {
  const table = read("README.md").replace(/^[^|].*$/gm, "");
  const place = (name) => `${table}(docs/${name}`.indexOf(`(docs/${name}`);
  const files = readdirSync(join(root, "docs")).filter((name) => name.endsWith(".md"));
  return files.sort((a, b) => place(a) - place(b)).map((name) => name.replace(/\.md$/, ""));
}

/** Moves each `live` comment onto its sheet. That gives its own answers, so its output is dropped. */
function withLiveSheets(tokens) {
  const blocks = tokens.filter(({ type }) => type !== "space");
  const attributes = (block) => block?.raw.match(/^<!-- live(.*?) -->\s*$/)?.[1];
  return blocks.flatMap((block, index) => {
    const isOutput = block.lang === "text" && attributes(blocks[index - 2]) !== undefined;
    if (isOutput || attributes(block) !== undefined) return [];
    return [{ ...block, live: attributes(blocks[index - 1]) }];
  });
}

function article(page) {
  const renderer = {
    // The dialog's own heading is an h2, and the manual's go below it.
    heading({ tokens, text, depth }) {
      const [tag, words] = [`h${depth + 2}`, this.parser.parseInline(tokens)];
      return `<${tag} id="${page}/${slug(text)}" tabindex="-1">${words}</${tag}>`;
    },
    link({ href, tokens }) {
      const words = this.parser.parseInline(tokens);
      if (/^https?:/.test(href)) return `<a href="${escaped(href)}" target="_blank">${words}</a>`;
      const [isInManual, other, anchor] = href.match(/^(?:([\w-]+)\.md)?(?:#(.+))?$/) ?? [];
      // The repository's other files are not part of the site.
      if (!isInManual) return words;
      return `<a href="?help=${other ?? page}${anchor ? `/${escaped(anchor)}` : ""}">${words}</a>`;
    },
    code({ text, lang, live }) {
      const block = `<pre tabindex="0"><code>${escaped(text)}</code></pre>`;
      if (lang !== "porism") return block;
      const button = "<button>Open this sheet</button>";
      if (live === undefined) return `<figure>${block}${button}</figure>`;
      const sheet = `<porism-sheet readonly${live}>${escaped(text)}</porism-sheet>`;
      const source = `<details><summary>Its text</summary>${block}</details>`;
      return `<figure class="live">${sheet}${button}${source}</figure>`;
    },
    image: ({ text }) => escaped(text),
    html: ({ text }) => escaped(text),
  };
  const marked = new Marked({ renderer });
  const body = marked
    .parser(withLiveSheets(marked.lexer(read(`docs/${page}.md`))))
    .replaceAll("<table>", '<div class="scrolls" tabindex="0"><table>')
    .replaceAll("</table>", "</table></div>");
  return `<article id="${page}">${body}</article>`;
}

/** The manual as a <template>. It brings the italic font, for which the first load has no room. */
export function helpTemplate() {
  const italic = read(`node_modules/${ITALIC}`, "base64");
  return `<template id="help" data-italic="${italic}">${pageNames().map(article).join("")}</template>`;
}

/** A classic script that adds the template to the page. Unlike `fetch`, it loads from disk too. */
export function helpScript(template) {
  return `document.body.insertAdjacentHTML("beforeend", ${JSON.stringify(template)});\n`;
}
