// Installs the programs that the tests compare with, compile with and run in.

import { chromiumPath, firefoxPath } from "./browsers.js";
import { aptInstall, output, run, which } from "./system.js";

const hasTexFile = (name) => output("kpsewhich", [name]);

const TOOLS = [
  [chromiumPath, ["chromium"]],
  [firefoxPath, ["firefox-esr"]],
  [() => which("Singular"), ["singular-ui", "singular-modules"]],
  [() => which("z3"), ["z3"]],
  [() => which("pdflatex"), ["texlive-latex-base"]],
  [() => hasTexFile("booktabs.sty"), ["texlive-latex-recommended"]],
  [() => hasTexFile("tikz.sty"), ["texlive-pictures"]],
  [() => which("pdftotext"), ["poppler-utils"]],
  [() => which("sphinx-build"), ["python3-sphinx"]],
];

export function installTestTools() {
  const missing = TOOLS.flatMap(([isThere, packages]) => (isThere() ? [] : packages));
  if (missing.length > 0) aptInstall(missing, "run the tests");

  for (const [command, component] of [
    ["fmt", "rustfmt"],
    ["clippy", "clippy"],
  ]) {
    if (output("cargo", [command, "--version"])) continue;
    console.log(`Adding ${component} with rustup.`);
    run("rustup", ["component", "add", component]);
  }
}
