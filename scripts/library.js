// Bundles the npm package's API, and writes it with its types to lib/.

import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "vite";
import { embedFiles } from "./embed.js";
import { npx, root } from "./system.js";

export async function buildLibrary() {
  const lib = join(root, "lib");
  rmSync(lib, { recursive: true, force: true });
  mkdirSync(lib);
  await build({
    root,
    configFile: false,
    logLevel: "warn",
    plugins: [embedFiles()],
    build: {
      outDir: lib,
      rolldownOptions: { checks: { pluginTimings: false } },
      minify: false,
      target: "es2022",
      lib: { entry: "www/api/index.ts", formats: ["es"], fileName: "index" },
    },
  });

  const types = "target/types";
  npx(["tsc", "--project", "www/api", "--outDir", types]);
  const declared = readFileSync(join(root, types, "api/index.d.ts"), "utf8");
  writeFileSync(join(lib, "index.d.ts"), declared.replaceAll("../generated/porism", "./types"));
  // Of the module's declarations, the types of the data. The rest would ask for the DOM's.
  const generated = readFileSync(join(root, "www/generated/porism.d.ts"), "utf8");
  writeFileSync(join(lib, "types.d.ts"), reached(generated, declared));
}

/** The declarations of types that `user` names, and those that they name in turn. */
function reached(source, user) {
  const declarations = source.split(/(?<=[;}]\n)\n(?=\/\*\*|export )/);
  const name = (text) => /^export (?:interface|type) (\w+)/m.exec(text)?.[1];
  const kept = new Set();
  const follow = (text) => {
    const words = new Set(text.replace(/\/\*[\s\S]*?\*\//g, "").match(/\w+/g));
    for (const declaration of declarations) {
      if (kept.has(declaration) || !words.has(name(declaration))) continue;
      kept.add(declaration);
      follow(declaration);
    }
  };
  follow(user);
  return [...kept].join("\n");
}
