// The staircase: each leading monomial as a point, and all its multiples shaded.

import { html, nothing, svg, type TemplateResult } from "lit";
import type { StairCorner, Staircase } from "../generated/porism";

const SIZE = 200;
const MARGIN = 24;
/** Lattice points are drawn up to this exponent; beyond it they would blur. */
const DOTTED = 16;
/** Beyond this many corners, their names would only cover one another. */
const LABELLED = 60;

const subscripted = (name: string) =>
  svg`${name.replace(/\d+$/, "")}<tspan dy="3">${name.match(/\d+$/)?.[0]}</tspan>`;

export function staircase({ axes, corners, lcm }: Staircase): TemplateResult {
  const exponents = [...corners.flatMap(({ at }) => at), ...(lcm ?? [])];
  const reach = exponents.reduce((most, exponent) => Math.max(most, exponent), 3) + 1;
  const unit = (SIZE - 2 * MARGIN) / reach;
  const x = (exponent: number): number => MARGIN + exponent * unit;
  const y = (exponent: number): number => SIZE - x(exponent);
  const range = (step: number): number[] =>
    Array.from({ length: Math.floor(reach / step) + 1 }, (_, index) => index * step);

  const edge = x(reach) + 6;
  const quadrant = ({ at: [i, j] }: StairCorner): string =>
    `M${x(i)} ${y(j)}H${edge}V${SIZE - edge}H${x(i)}Z`;
  const lattice = reach <= DOTTED ? range(1) : [];
  const dot = (i: number, j: number) => svg`<circle class="dot" cx=${x(i)} cy=${y(j)} r="1.3" />`;
  const tick = (n: number) => svg`
    <text class="tick" x=${x(n)} y=${SIZE - 6}>${n}</text>
    <text class="tick" x="10" y=${y(n) + 4}>${n}</text>`;
  // Of elements with one leading monomial, only the first is labelled.
  const labelled = (corners.length <= LABELLED ? corners : []).filter(
    ({ at }, index) => corners.findIndex((other) => `${other.at}` === `${at}`) === index,
  );
  const corner = ({ at: [i, j], name, hue, role }: StairCorner) => svg`
    <g class="corner hue-${hue} ${role}">
      <circle cx=${x(i)} cy=${y(j)} r=${role === "new" ? 5.5 : 4} />
      <text class="variable" x=${x(i) + 6} y=${y(j) - 5}>${subscripted(name)}</text>
    </g>`;
  const monomial = ({ at: [i, j] }: StairCorner): string => `${axes[0]}^${i} ${axes[1]}^${j}`;

  return html`
    <div class="staircase">
      <h3>Staircase</h3>
      <svg
        viewBox="0 0 ${SIZE} ${SIZE}"
        role="img"
        aria-label="Staircase of leading monomials: ${corners.map(monomial).join(", ")}"
      >
        <path class="multiples" d=${corners.map(quadrant).join("")} />
        <path class="fresh" d=${corners
          .filter(({ role }) => role === "new")
          .map(quadrant)
          .join("")} />
        <path class="axis" d="M${x(0)} ${SIZE - edge}V${y(0)}H${edge}" />
        ${lattice.flatMap((i) => lattice.map((j) => dot(i, j)))}
        ${range(Math.ceil(reach / 6)).map(tick)}
        <text class="variable" x=${edge + 4} y=${y(0) + 4}>${subscripted(axes[0])}</text>
        <text class="variable" x=${x(0) - 4} y="10">${subscripted(axes[1])}</text>
        ${lcm ? svg`<rect class="meeting" x=${x(lcm[0]) - 7} y=${y(lcm[1]) - 7} width="14" height="14" />` : nothing}
        ${labelled.map(corner)}
      </svg>
    </div>`;
}
