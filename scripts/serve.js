// The local server of `npm start` and `npm run dev`.

import { root } from "./system.js";

/** Serves a built site on `$PORT`, and opens it if somebody is at the terminal. */
export async function serve(folder, plugins = []) {
  // Imported late, since the build may only just have installed it.
  const { preview } = await import("vite");
  const server = await preview({
    root,
    configFile: false,
    appType: "mpa",
    plugins,
    build: { outDir: folder },
    preview: { port: Number(process.env.PORT ?? 4173), open: process.stdout.isTTY },
  });
  console.log("\nPorism is running. Press Ctrl+C to stop it.");
  server.printUrls();
}
