// The Vite plugin that gives the page its short definitions, from docs/glossary.md.
//
// An entry is a third-level heading, which lists a term's names with commas between them. Its first
// paragraph, in plain text, is the definition.

import { readFileSync } from "node:fs";
import { lexer } from "marked";

function entries(markdown) {
  const blocks = lexer(markdown).filter(({ type }) => type !== "space");
  return blocks.flatMap(({ depth, text }, index) => {
    if (depth !== 3) return [];
    const { type, tokens, text: definition } = blocks[index + 1] ?? {};
    if (type !== "paragraph" || tokens.some((token) => token.type !== "text")) {
      throw new Error(`In the glossary, "${text}" must begin with a paragraph of plain text.`);
    }
    return [{ names: text.split(", "), definition: definition.replaceAll("\n", " ") }];
  });
}

/** `import entries from "file.md?glossary"`. */
export function embedGlossary() {
  return {
    name: "embed-glossary",
    enforce: "pre",
    load(id) {
      const [path, query] = id.split("?");
      if (query !== "glossary") return null;
      const code = `export default ${JSON.stringify(entries(readFileSync(path, "utf8")))};`;
      return { code, moduleType: "js" };
    },
  };
}
