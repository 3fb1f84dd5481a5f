// `npm start` builds the site and serves it. It takes the options of `npm run build`.

import { root, run } from "./system.js";

run(process.execPath, ["scripts/build.js", ...process.argv.slice(2)]);

const { preview } = await import("vite");
const server = await preview({
  root,
  configFile: false,
  appType: "mpa",
  preview: { port: Number(process.env.PORT ?? 4173), open: process.stdout.isTTY },
});
console.log("\nPorism is running. Press Ctrl+C to stop it.");
server.printUrls();
