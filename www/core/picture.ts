// The step that the figure draws, and what pointing at a part of its algebra lights up.

import type { BasisEntry, Frame, Overlay, OverlayCurve, RunRoute } from "../generated/porism";

export interface Picture {
  frame: Frame;
  route: RunRoute;
}

/** An element of the basis, which may have a curve of the same name, or a variable. */
export interface Pointed {
  kind: "element" | "variable";
  name: string;
}

interface Showing {
  picture: Picture | undefined;
  pointed: Pointed | undefined;
}

export function pointedElement({ picture, pointed }: Showing): BasisEntry | undefined {
  if (pointed?.kind !== "element") return undefined;
  return picture?.frame.basis.find(({ name }) => name === pointed.name);
}

/** Whether an element is the one pointed at, or has the variable that is. */
export function lightsElement({ pointed }: Showing, { name, variables }: BasisEntry): boolean {
  return pointed?.kind === "variable" ? variables.includes(pointed.name) : pointed?.name === name;
}

/** Whether a variable is the one pointed at, or is in the element that is. */
export function lightsVariable(showing: Showing, name: string): boolean {
  const { pointed } = showing;
  if (pointed?.kind === "variable") return pointed.name === name;
  return pointedElement(showing)?.variables.includes(name) ?? false;
}

/** The step's overlay. While something is pointed at, that is lit, and its curves alone stand out. */
export function overlayOf(showing: Showing): Overlay | undefined {
  const { picture, pointed } = showing;
  if (!picture || !pointed) return picture?.frame.overlay;
  const { overlay, basis } = picture.frame;
  const sources = pointed.kind === "element" ? basis : picture.route.variables;
  const lit = sources.find(({ name }) => name === pointed.name)?.lit ?? overlay.lit;
  const names = basis.filter((element) => lightsElement(showing, element)).map(({ name }) => name);
  const recast = (curve: OverlayCurve): OverlayCurve => {
    if (pointed.kind === "element" && curve.name === pointed.name) return { ...curve, role: "new" };
    return { ...curve, role: names.includes(curve.name) ? "used" : "idle" };
  };
  return { ...overlay, lit, curves: overlay.curves.map(recast) };
}
