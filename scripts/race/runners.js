// One run of a system by each contestant. A result has `seconds`, `basis` and perhaps `bytes`.

import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { root, which } from "../system.js";

/** GNU time reports a process's peak memory. Without it, memory is left out. */
const time = process.platform === "linux" ? which("time") : undefined;

/** A whole process, with its output, on a file of this text. Undefined if it fails or runs out. */
function timed(command, input, read, { folder, seconds }) {
  const [file, peak] = [join(folder, "input"), join(folder, "peak")];
  writeFileSync(file, input);
  // Signals do not pass through `time`, so the limit is set inside it.
  const wrapper = time ? [time, "-f", "%M", "-o", peak, "timeout", String(seconds)] : [];
  const [program, ...args] = [...wrapper, ...command, file];
  const timeout = time ? undefined : seconds * 1000;
  const start = performance.now();
  const { status, stdout } = spawnSync(program, args, { maxBuffer: 2 ** 31, timeout });
  const taken = (performance.now() - start) / 1000;
  if (status !== 0) return undefined;
  const bytes = time && 1024 * Number(readFileSync(peak, "utf8"));
  return { seconds: taken, bytes, basis: read(stdout.toString()) };
}

export function porism({ sheet }, threads, settings) {
  const program = join(root, "target/release/porism");
  const command = [program, "run", "--json", "--threads", String(threads)];
  return timed(command, sheet, (out) => JSON.parse(out).results[0].value, settings);
}

export function msolve({ variables, polynomials, prime, lex }, settings) {
  const program = process.env.MSOLVE ?? which("msolve");
  if (!program || lex) return undefined;
  const read = (out) => out.slice(out.lastIndexOf("[") + 1, out.lastIndexOf("]")).split(",");
  const input = `${variables}\n${prime}\n${polynomials.join(",\n")}\n`;
  return timed([program, "-g", "2", "-f"], input, read, settings);
}

export function singular({ variables, polynomials, prime, lex }, settings) {
  const [order, method] = lex ? ["lp", "stdfglm"] : ["dp", "std"];
  const script = `ring r = ${prime}, (${variables}), ${order}; short = 0; option(redSB);
    option(redTail); print(string(${method}(ideal(${polynomials})))); quit;`;
  return timed(["Singular", "-q"], script, (out) => out.split(","), settings);
}

/**
 * The shipped module in a new tab, doing what `porism run --json` does. The browser compiles code
 * as it is reached and optimises it as it gets hot, so both the `first` run and the third are timed.
 */
export async function wasm({ sheet }, browser, { seconds }) {
  const page = await browser.newPage();
  await page.route("http://localhost/**", (route) => {
    const name = new URL(route.request().url()).pathname.slice(1);
    const blank = { contentType: "text/html", body: "" };
    return route.fulfill(name ? { path: join(root, "www/generated", name) } : blank);
  });
  await page.goto("http://localhost/");
  const inPage = async ([text, limit]) => {
    const module = await import("/porism.js");
    await module.default({ module_or_path: "/porism_bg.wasm" });
    const [first, , third] = [1, 2, 3].map(() => {
      const start = performance.now();
      const { results } = module.run_plain(text, limit, false);
      return { seconds: (performance.now() - start) / 1000, basis: results[0].value };
    });
    return { ...third, first: first.seconds };
  };
  const result = await page.evaluate(inPage, [sheet, seconds]);
  await page.close();
  return Array.isArray(result.basis) ? result : undefined;
}
