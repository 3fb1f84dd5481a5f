// `npm start` builds the site and serves it. It takes the options of `npm run build`.

import { serve } from "./serve.js";
import { run } from "./system.js";

run(process.execPath, ["scripts/build.js", ...process.argv.slice(2)]);
await serve("dist");
