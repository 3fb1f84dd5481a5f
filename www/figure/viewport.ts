// The window onto the plane: converts between the sheet's coordinates and pixels.

export type Xy = [number, number];
/** Least x, least y, greatest x, greatest y. */
export type Box = [number, number, number, number];

const SMALLEST_SCALE = 1e-7;
const LARGEST_SCALE = 1e9;

export const distance = (p: Xy, q: Xy): number => Math.hypot(p[0] - q[0], p[1] - q[1]);
export const between = (p: Xy, q: Xy, t = 0.5): Xy => [
  p[0] + t * (q[0] - p[0]),
  p[1] + t * (q[1] - p[1]),
];

/** Immutable, so that a change of view is a change of state that Lit notices. */
export class Viewport {
  constructor(
    readonly width = 640,
    readonly height = 400,
    readonly centre: Xy = [3, 2],
    /** Pixels for each unit of the sheet. */
    readonly scale = 50,
  ) {}

  toScreen([x, y]: Xy): Xy {
    return [
      this.width / 2 + (x - this.centre[0]) * this.scale,
      this.height / 2 - (y - this.centre[1]) * this.scale,
    ];
  }

  toSheet([x, y]: Xy): Xy {
    return [
      this.centre[0] + (x - this.width / 2) / this.scale,
      this.centre[1] - (y - this.height / 2) / this.scale,
    ];
  }

  /** The part of the plane on show. */
  get box(): Box {
    return [...this.toSheet([0, this.height]), ...this.toSheet([this.width, 0])];
  }

  /** How many decimals tell one pixel from the next. */
  get decimals(): number {
    return Math.max(0, Math.ceil(Math.log10(this.scale)));
  }

  /** A round distance that spans 40 to 100 pixels, for grids and axes. */
  get step(): number {
    const power = 10 ** Math.floor(Math.log10(100 / this.scale));
    return power * ([5, 2].find((k) => k * power * this.scale <= 100) ?? 1);
  }

  resized(width: number, height: number): Viewport {
    return new Viewport(width, height, this.centre, this.scale);
  }

  /** The view in which what lay under the pixel `from` lies under `to`, `factor` times as large. */
  moved(from: Xy, to: Xy, factor = 1): Viewport {
    const [x, y] = this.toSheet(from);
    const scale = Math.min(LARGEST_SCALE, Math.max(SMALLEST_SCALE, this.scale * factor));
    const centre: Xy = [
      x - (to[0] - this.width / 2) / scale,
      y + (to[1] - this.height / 2) / scale,
    ];
    return new Viewport(this.width, this.height, centre, scale);
  }

  zoomed(factor: number): Viewport {
    const middle: Xy = [this.width / 2, this.height / 2];
    return this.moved(middle, middle, factor);
  }

  /** The view that shows all of a box, with a margin in pixels and some `headroom` above that. */
  fitted([left, bottom, right, top]: Box, margin: number, headroom: number): Viewport {
    const room = (side: number) => Math.max(side - 2 * margin, side / 2);
    const wanted = Math.min(
      room(this.width) / (right - left),
      room(this.height - headroom) / (top - bottom),
    );
    const scale = wanted > SMALLEST_SCALE && wanted < LARGEST_SCALE ? wanted : 50;
    const centre: Xy = [(left + right) / 2, (bottom + top + headroom / scale) / 2];
    return new Viewport(this.width, this.height, centre, scale);
  }

  shows([left, bottom, right, top]: Box): boolean {
    const box = this.box;
    return left >= box[0] && bottom >= box[1] && right <= box[2] && top <= box[3];
  }

  /** An SVG path through points of the plane. */
  path(points: Xy[]): string {
    const pixel = (point: Xy) => this.toScreen(point).map((value) => value.toFixed(1));
    return points.map((point, index) => `${index ? "L" : "M"}${pixel(point)}`).join("");
  }
}
