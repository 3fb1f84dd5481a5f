// Bundles www/ and writes dist/.
//
// Everything, the module and the fonts too, goes into one classic script. That is the only kind
// of resource that loads from any origin, from disk and in a sandboxed frame without a server's help.

import { createHash } from "node:crypto";
import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { build } from "vite";
import { embedFiles } from "./embed.js";
import { helpScript, helpTemplate } from "./help.js";
import { licences } from "./licences.js";
import { root } from "./system.js";

async function bundle(entry, quick) {
  const [{ output }] = await build({
    root,
    configFile: false,
    logLevel: "warn",
    plugins: [embedFiles({ quick })],
    worker: { format: "iife" },
    build: {
      write: false,
      rolldownOptions: { checks: { pluginTimings: false } },
      minify: !quick,
      target: "es2022",
      lib: { entry, formats: ["iife"], name: "Porism" },
    },
  });
  // In ASCII, it reads the same whatever encoding a host page and its server declare.
  const escaped = (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return output[0].code.replace(/[\u0080-\uffff]/g, escaped);
}

const source = (path) => readFileSync(join(root, path), "utf8");

const NOTICE =
  "/*! Porism (MIT). Includes Lit (BSD-3-Clause), KaTeX, uqr and Rust crates (mostly MIT), and\n" +
  "    fonts from KaTeX and Source Serif (OFL-1.1). See licences.txt, beside the site. */\n";

/** The page with its script and help inside. The parser would take `</script` or `<!--` there as markup. */
function inOneFile(page, script, help) {
  const inline = `<script>${script.replace(/<(?=\/script|!--)/gi, "\\x3c")}</script>`;
  return page
    .replace(/ *<script src=.*\n/, "")
    .replace(/ (service-worker|help)="[^"]*"/g, "")
    .replace("</body>", () => `  ${help}\n  ${inline}\n  </body>`);
}

export async function buildSite({ quick }) {
  const script = NOTICE + (await bundle("www/main.ts", quick));
  const page = source("index.html");
  const help = helpTemplate();
  const version = createHash("sha256")
    .update(script + page + help)
    .digest("hex")
    .slice(0, 12);
  const files = {
    "porism.js": script,
    "index.html": page.replaceAll("{{version}}", version),
    "help.js": helpScript(help),
    "service-worker.js": source("www/shell/service-worker.js").replace("{{version}}", version),
    "licences.txt": licences(),
    "porism.html": inOneFile(page, script, help),
  };

  const dist = join(root, "dist");
  rmSync(dist, { recursive: true, force: true });
  mkdirSync(dist);
  for (const [name, text] of Object.entries(files)) {
    writeFileSync(join(dist, name), text);
    console.log(`dist/${name}: ${Math.ceil(gzipSync(text).length / 1024)} KiB gzipped`);
  }
}
