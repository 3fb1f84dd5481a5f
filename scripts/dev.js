// `npm run dev` serves a quick build. When a source changes, it builds again and reloads the page.
//
//   --no-rust   start from the module that is already in www/generated

import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { serve } from "./serve.js";
import { root, succeeds } from "./system.js";
import { generated } from "./wasm.js";

const FOLDER = "target/dev";
const RUST_SOURCES = ["crates", "Cargo.toml"];
const OTHER_SOURCES = ["www", "index.html", "examples", "docs"];
const LISTENER = '<script>new EventSource("/builds").onmessage = () => location.reload()</script>';
/** An editor or `git` may write several files in a row. */
const SETTLE_MS = 100;

/** The open pages, each as the response that carries its events. */
const pages = new Set();

const announceBuilds = {
  name: "announce-builds",
  configurePreviewServer({ middlewares }) {
    middlewares.use("/builds", (_, response) => {
      response.writeHead(200, { "content-type": "text/event-stream" }).flushHeaders();
      pages.add(response);
      response.on("close", () => pages.delete(response));
    });
  },
};

let isRustStale = !process.argv.includes("--no-rust");

/** A failed build prints its errors, and leaves the last good site in place. */
async function build() {
  const withRust = isRustStale;
  isRustStale = false;
  const flags = ["--quick", "--dev", ...(withRust ? [] : ["--no-rust"])];
  if (!(await succeeds(process.execPath, ["scripts/build.js", ...flags]))) {
    isRustStale ||= withRust;
    return false;
  }
  // A service worker would go on answering at this address after the server has stopped.
  const path = join(root, FOLDER, "index.html");
  writeFileSync(path, readFileSync(path, "utf8").replace(/ service-worker="[^"]*"/, "") + LISTENER);
  for (const page of pages) page.write("data: built\n\n");
  console.log("Built. Waiting for a change.");
  return true;
}

let builds = build();
if (!(await builds)) process.exit(1);

let isQueued = false;

/** Builds run one after another, and all the changes made during one share the next. */
function queueBuild() {
  if (isQueued) return;
  isQueued = true;
  builds = builds.then(async () => {
    await new Promise((resolve) => setTimeout(resolve, SETTLE_MS));
    isQueued = false;
    return build();
  });
}

// Imported late, since the build may only just have installed it.
const { watch } = await import("chokidar");

function onChange(sources, react) {
  const paths = sources.map((source) => join(root, source));
  const watcher = watch(paths, { ignored: generated(), ignoreInitial: true }).on("all", react);
  return new Promise((resolve) => watcher.on("ready", resolve));
}

await onChange(OTHER_SOURCES, queueBuild);
await onChange(RUST_SOURCES, () => {
  isRustStale = true;
  queueBuild();
});
await serve(FOLDER, [announceBuilds]);
