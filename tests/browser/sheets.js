// Sheets that several tests use.

export const ALTITUDES = `triangle A B C
H = point(2.2, 1.7)
assume AH ⊥ BC
assume BH ⊥ CA
prove CH ⊥ AB
`;

export const FALSE_CLAIM = `triangle A B C
M = midpoint(A, B)
prove CM ⊥ AB
`;

export const FIRST_BASIS = `ring QQ[x, y] grlex
groebner(x^3 - 2xy, x^2y - 2y^2 + x)
`;

/** The cyclic 10-roots: far beyond the fast route in a test's time, and beyond the player. */
export const ENDLESS = (() => {
  const names = [..."abcdefghjk"];
  const product = (start, length) => [...names, ...names].slice(start, start + length).join("*");
  const sums = names.slice(1).map((_, i) => names.map((_, j) => product(j, i + 1)).join(" + "));
  return `ring QQ[${names}]\ngroebner(${sums.join(",\n")}, ${names.join("*")} - 1)\n`;
})();

/** Asks for code that the site fetches on demand. Its answer is a single generator. */
export const ELIMINATION = `ring QQ[t, x, y]
eliminate(ideal(x - t^2, y - t^3), t)
`;
