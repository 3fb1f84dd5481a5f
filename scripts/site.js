// Bundles www/ and writes the site.
//
// All code, the module and the fonts too, goes into classic scripts. That is the only kind of resource
// that loads from any origin, from disk and in a sandboxed frame without a server's help. porism.js
// and porism.html are whole, and the site is the same code in parts: see docs/loading.md.

import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { gzipSync } from "node:zlib";
import { build } from "vite";
import { embedFiles } from "./embed.js";
import { opening } from "./frame.js";
import { embedGlossary } from "./glossary.js";
import { helpScript, helpTemplate } from "./help.js";
import { licences } from "./licences.js";
import { pieces } from "./pieces.js";
import { hashOf, root } from "./system.js";
import { generated } from "./wasm.js";

async function bundle(entry, { quick, target = "es2022" }) {
  const [{ output }] = await build({
    root,
    configFile: false,
    logLevel: "warn",
    plugins: [embedFiles(), embedGlossary()],
    worker: { format: "iife" },
    build: {
      write: false,
      rolldownOptions: { checks: { pluginTimings: false } },
      minify: !quick,
      target,
      lib: { entry, formats: ["iife"], name: "Porism" },
    },
  });
  // In ASCII, it reads the same whatever encoding a host page and its server declare.
  const escaped = (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return output[0].code.replace(/[\u0080-\uffff]/g, escaped);
}

const source = (path) => readFileSync(join(root, path), "utf8");

const NOTICE =
  "/*! Porism (MIT). Includes Lit (BSD-3-Clause), KaTeX, uqr, xz-decompress and Rust crates\n" +
  "    (mostly MIT), and fonts from KaTeX and Source Serif (OFL-1.1). See licences.txt, beside the site. */\n";

/** The playground with what www/core/module.ts and extras.ts declare. `extras` is an expression. */
const withParts = (code, module, extras) =>
  `${NOTICE}((PORISM_MODULE, PORISM_EXTRAS) => {\n${code}\n})(${JSON.stringify(module)}, ${extras});\n`;

/** The parser would take `</script` or `<!--` in an inline script as markup. */
const inline = (script) => `<script>${script.replace(/<(?=\/script|!--)/gi, "\\x3c")}</script>`;

/** The page with its scripts and help inside. */
function inOneFile(page, start, whole, help) {
  const playground = inline(`if (document.querySelector(".supported")) {\n${whole}}`);
  return page
    .replace(/ (service-worker|help)="[^"]*"/g, "")
    .replace("</body>", () => `  ${help}\n  ${playground}\n  </body>`)
    .replace(/<script src=.*<\/script>/, () => inline(start));
}

function write(folder, files) {
  rmSync(folder, { recursive: true, force: true });
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
}

function printSizes(groups) {
  for (const [name, texts] of Object.entries(groups)) {
    const bytes = texts.reduce((sum, text) => sum + gzipSync(text).length, 0);
    console.log(`${String(Math.ceil(bytes / 1024)).padStart(5)} KiB gzipped: ${name}`);
  }
}

export async function buildSite(folder, { quick }) {
  const code = await bundle("www/main.ts", { quick });
  const start = await bundle("www/shell/start.ts", { quick, target: "es2015" });
  const extras = `(() => {\n${await bundle("www/extras.ts", { quick })}\nreturn Porism;\n})()`;
  const extrasName = `extras-${hashOf(extras).slice(0, 12)}.js`;
  const packed = (name) => readFileSync(generated(`${name}.packed`));
  const small = pieces("small", packed("small.wasm"));
  const rest = pieces("rest", packed("rest.bin"));
  const app = withParts(
    code,
    { small: Object.keys(small), rest: Object.keys(rest) },
    `"${extrasName}"`,
  );
  const whole = withParts(code, packed("porism_bg.wasm").toString("base64"), extras);
  const figure = await opening();
  const page = source("index.html").replace("{{opening}}", () => figure);
  const help = helpTemplate();
  const version = hashOf(start, app, page, help).slice(0, 12);
  const files = {
    "index.html": page.replaceAll("{{version}}", version),
    "start.js": start,
    "app.js": app,
    ...small,
    ...rest,
    [extrasName]: `${NOTICE}document.currentScript.piece = ${extras};\n`,
    "help.js": helpScript(help),
    "service-worker.js": source("www/shell/service-worker.js")
      .replace("{{version}}", version)
      .replace("{{pieces}}", [extrasName, ...Object.keys({ ...small, ...rest })].join(" ")),
    "licences.txt": licences(),
    "porism.js": whole,
    "porism.html": inOneFile(page, start, whole, help),
  };
  write(resolve(root, folder), files);
  if (quick) return;
  const frame = [files["index.html"], start];
  printSizes({
    "the site's frame": frame,
    "the site, up to its first verdict": [...frame, app, ...Object.values(small)],
    "the rest of the module, on demand": Object.values(rest),
    "the extras, on demand": [files[extrasName]],
    "porism.js": [whole],
    "porism.html": [files["porism.html"]],
  });
}
