import type { Point } from "../point.js";

/** A throughput that was measured on a real machine. */
export interface Measured {
  /** Its length means nothing: the simulated trial is given one of its own. */
  readonly point: Point;
  /** Operations a second, over all threads. */
  readonly throughput: number;
}
