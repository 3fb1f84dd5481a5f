// Bundles www/ and writes dist/.
//
// Everything, the module and the fonts too, goes into one classic script. That is the only kind
// of resource that loads from any origin, from disk and in a sandboxed frame without a server's help.

import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { build } from "vite";
import { root } from "./system.js";

/** `import text from "file?base64"` gives a file's bytes, and `?gzip` gives them compressed. */
const embedBytes = {
  name: "embed-bytes",
  enforce: "pre",
  load(id) {
    const [path, query] = id.split("?");
    if (query !== "base64" && query !== "gzip") return undefined;
    const bytes = readFileSync(path);
    const packed = query === "gzip" ? gzipSync(bytes, { level: 9 }) : bytes;
    return { code: `export default "${packed.toString("base64")}";`, moduleType: "js" };
  },
};

async function bundle(entry, quick) {
  const [{ output }] = await build({
    root,
    configFile: false,
    logLevel: "warn",
    plugins: [embedBytes],
    worker: { format: "iife" },
    build: {
      write: false,
      minify: !quick,
      target: "es2022",
      lib: { entry, formats: ["iife"], name: "Porism" },
    },
  });
  return output[0].code;
}

export async function buildSite({ quick }) {
  const script = await bundle("www/main.ts", quick);
  const page = readFileSync(join(root, "index.html"), "utf8");
  const files = { "porism.js": script, "index.html": page };

  const dist = join(root, "dist");
  rmSync(dist, { recursive: true, force: true });
  mkdirSync(dist);
  for (const [name, text] of Object.entries(files)) {
    writeFileSync(join(dist, name), text);
    console.log(`dist/${name}: ${Math.ceil(gzipSync(text).length / 1024)} KiB gzipped`);
  }
}
