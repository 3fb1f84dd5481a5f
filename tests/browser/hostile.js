// Sheets within the limits that ask as much as they can of the page's own thread.

import { ENDLESS } from "./sheets.js";

const lines = (count, line) => Array.from({ length: count }, (_, n) => line(n + 1)).join("\n");
const points = (count) =>
  lines(count, (n) => `P${n} = (${(n * 37) % 101}, ${((n * n) % 103) + n / 1000})`);

export const HOSTILE = {
  "an endless run": ENDLESS,
  "a megabyte of comments": `${"# word word word word\n".repeat(45_000)}groebner(x)`,
  "900,000 empty lines": `${"\n".repeat(900_000)}groebner(x)`,
  "a title of 900,000 letters": `title ${"word ".repeat(180_000)}\ngroebner(x)`,
  "an error in a long line": `x + ${"1 + ".repeat(100_000)}?`,
  "20,000 questions": lines(20_000, (n) => `x + ${n}`),
  "500 claims": `ring QQ[x]\nassume x = 1\n${lines(500, (n) => `prove x = ${n}`)}`,
  "3,000 hypotheses": `ring QQ[x]\n${lines(3000, (n) => `assume x^${n} = 1`)}\nprove x = 1`,
  "150 long answers": lines(150, () => "(a + b + c + d)^9"),
  "a basis of long polynomials": `groebner(${lines(40, (n) => `(a + b + c + ${n})^6`).replaceAll("\n", ",")})`,
  "a staircase of 1,500 corners": `groebner(${lines(1500, (n) => `x^${n}*y^${1500 - n}`).replaceAll("\n", ",")})`,
  "90,000 monomials": "standard_monomials(x^300, y^300)",
  "twenty plots": lines(20, (n) => `solve(x^2 + y^2 - ${n}, x*y - 1/${n})`),
  "a number of 10,000 digits": `groebner(${"7".repeat(9999)}x - 1, y - x)`,
  "500 points": `${points(250)}\n${lines(249, (n) => `M${n} = midpoint(P${n}, P${n + 1})`)}\nprove collinear(P1, M1, P2)`,
  "5,000 lines in a figure": `${points(100)}\n${lines(4900, (n) => `|P${(n % 100) + 1} P${((n + 1 + Math.floor(n / 100)) % 100) + 1}|`.replace(" ", ""))}`,
  "a graph of 250 vertices": `colourings(2, ${lines(249, (n) => `(${n}, ${n + 1})`).replaceAll("\n", ",")})`,
};
