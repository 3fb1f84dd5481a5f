// `npm run build` writes the static site to dist/, and the npm package's API to lib/.
//
//   --quick     an incremental build for development, neither optimised nor minified
//   --no-rust   keep the module that is already in www/generated
//   --dev       write only the site, and to target/dev, which `npm run dev` serves

import { existsSync } from "node:fs";
import { parseArgs } from "node:util";
import { installNodeModules } from "./system.js";
import { buildWasm, generated } from "./wasm.js";

const flag = { type: "boolean", default: false };
const { values } = parseArgs({ options: { quick: flag, "no-rust": flag, dev: flag } });

installNodeModules();
if (!values["no-rust"] || !existsSync(generated("small.wasm.packed"))) await buildWasm(values);
// Imported late, since they need the packages that were just installed.
const { buildSite } = await import("./site.js");
const { buildLibrary } = await import("./library.js");
await buildSite(values.dev ? "target/dev" : "dist", values);
if (!values.dev) await buildLibrary();
