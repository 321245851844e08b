import type { NumberOption } from "../../vocabulary/parts.js";

/** For the workloads whose delays Greenwald gives as iterations of an empty loop. */
export const iterationCycles: NumberOption = {
  about: "cycles that one iteration of a delay loop takes",
  kind: "number",
  default: 1,
  min: 0,
  max: 1000,
};
