// A counter that the hardware advances and that all processors see alike (Shalev, Techniques for
// Building Highly Concurrent Data Structures, 2007, section 5.3.3). Reading it touches no cache line.
//
// The verifier has no time, and only the order of readings can matter. So there it is a word that
// each reading advances.

import { clockTicks, fail, instruction } from "./host";
import { CLOCK_ADDRESS } from "./layout";
import { Instruction } from "./reservation";
import { Shared } from "./shared";

/** Greater than every earlier reading, by any thread. It is a full barrier. */
export function readCoherentClock(): u64 {
  if (!STEPPED) fail("real threads have no coherent clock: use --engine sim");
  if (VERIFYING) return changetype<Shared<u64>>(CLOCK_ADDRESS).fetchAdd(1) + 1;
  instruction(Instruction.ReadClock, 0);
  return clockTicks();
}
