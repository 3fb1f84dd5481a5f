// The standard systems, by names such as katsura-9/QQ or cyclic-6/GF/lex.

const PRIME = 1073741827;

const range = (length) => Array.from({ length }, (_, i) => i);
const sum = (terms) => terms.join("+").replaceAll("+-", "-");

/** Like terms are collected, as msolve needs. */
function katsura(x) {
  const n = x.length - 1;
  const row = (m) => {
    const counts = new Map();
    for (let i = m - n; i <= n; i++) {
      const [a, b] = [Math.abs(i), Math.abs(m - i)].sort((s, t) => s - t);
      const monomial = a === b ? `${x[a]}^2` : `${x[a]}*${x[b]}`;
      counts.set(monomial, (counts.get(monomial) ?? 0) + 1);
    }
    return sum([...[...counts].map(([monomial, count]) => `${count}*${monomial}`), `-${x[m]}`]);
  };
  return [...range(n).map(row), sum([x[0], ...x.slice(1).map((v) => `2*${v}`), "-1"])];
}

function cyclic(x) {
  const arc = (start, length) => range(length).map((j) => x[(start + j) % x.length]);
  const row = (degree) => sum(x.map((_, start) => arc(start, degree + 1).join("*")));
  return [...range(x.length - 1).map(row), `${x.join("*")}-1`];
}

function eco(x) {
  const [last, others] = [x.at(-1), x.slice(0, -1)];
  const products = (k) => others.slice(k + 1).map((v, i) => `${x[i]}*${v}*${last}`);
  const row = (v, k) => sum([`${v}*${last}`, ...products(k), `-${k + 1}`]);
  return [...others.map(row), sum([...others, "1"])];
}

function noon(x) {
  const cubics = (v) => x.filter((w) => w !== v).map((w) => `10*${v}*${w}^2`);
  return x.map((v) => sum([...cubics(v), `-11*${v}`, "10"]));
}

function reimer(x) {
  return x.map((_, d) => sum([...x.map((v, i) => `${i % 2 ? -2 : 2}*${v}^${d + 2}`), "-1"]));
}

/** Quadrics with every term, and coefficients from Park and Miller's generator. */
function dense(x) {
  let state = x.length;
  const coefficient = () => {
    state = (state * 48271) % 2147483647;
    return (state % 198) - 99 || 99;
  };
  const squares = x.flatMap((v, i) => x.slice(i).map((w) => (v === w ? `*${v}^2` : `*${v}*${w}`)));
  const monomials = [...squares, ...x.map((v) => `*${v}`), ""];
  return x.map(() => sum(monomials.map((monomial) => coefficient() + monomial)));
}

const FAMILIES = { cyclic, dense, eco, katsura, noon, reimer };

/** The system of this name, if there is one. Its `prime` is 0 over the rationals. */
export function system(name) {
  const [, family, size, field, lex] = /^(\w+)-([2-9]|\d\d)\/(QQ|GF)(\/lex)?$/.exec(name) ?? [];
  if (!Object.hasOwn(FAMILIES, family)) return undefined;
  const variables = range(Number(size) + (family === "katsura")).map((i) => `x${i}`);
  const polynomials = FAMILIES[family](variables);
  const ring = `${field === "GF" ? `GF(${PRIME})` : "QQ"}[${variables}] ${lex ? "lex" : "grevlex"}`;
  const sheet = `ring ${ring}\ngroebner(${polynomials})\n`;
  return { variables, polynomials, prime: field === "GF" ? PRIME : 0, lex: Boolean(lex), sheet };
}

/**
 * A text that two bases share if their elements agree up to order and constant factors: the ratio
 * of each element's values at two fixed points, modulo a prime.
 */
export function fingerprint(basis, { prime }) {
  const p = BigInt(prime) || 2n ** 61n - 1n;
  const power = (base, e) =>
    e ? (power((base * base) % p, e >> 1n) * (e & 1n ? base : 1n)) % p : 1n;
  const powers = new Map();
  const variableAt = (seed, factor) => {
    if (!powers.has(seed + factor)) {
      const [index, exponent = 1] = factor.slice(1).split("^");
      powers.set(seed + factor, power(seed + 7919n * BigInt(index) ** 3n, BigInt(exponent)));
    }
    return powers.get(seed + factor);
  };
  const ratio = (polynomial) => {
    // The two sums share a denominator, which cancels.
    let [sums, common] = [[0n, 0n], 1n];
    for (const [, sign, term] of polynomial.replace(/\s/g, "").matchAll(/([+-]?)([^+-]+)/g)) {
      const factors = term.split("*");
      const [n, d = 1n] =
        term[0] === "x"
          ? [1n]
          : factors
              .shift()
              .split("/")
              .map((digits) => BigInt(digits) % p);
      const scaled = (sign === "-" ? p - n : n) * common;
      const at = (seed) =>
        factors.reduce((value, factor) => value * variableAt(seed, factor), scaled);
      sums = [123457n, 987643n].map((seed, i) => (sums[i] * d + at(seed)) % p);
      common = (common * d) % p;
    }
    return String((sums[0] * power(sums[1], p - 2n)) % p);
  };
  return basis.map(ratio).sort().join();
}
