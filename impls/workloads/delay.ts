// --- shared
// options:
//   iterationCycles:
//     about: cycles that one iteration of a delay loop takes
//     type: number
//     default: 1
//     range: [0, 1000]

import { option } from "../memory";

/** The cycles of a delay whose option counts iterations of an empty loop. */
export function delayCycles(name: string): u32 {
  return u32(Math.round(option(name) * option("iterationCycles")));
}
