// The array of programmed-array.ts under roll-forward: a thread that finds a transaction stalled in
// its way finishes it.
//
// Departures: those of roll-forward.ts.
//
// --- algorithm
// id: array/roll-forward
// about: Array under Greenwald's transactional memory with roll-forward
// source: >
//   Greenwald, Non-Blocking Synchronization and System Design, 1999, sections 3.2.1.2 and 3.2.3
// guarantees: [linearizable, lock-free]
// options:
//   dcas: { from: dcas }
//   domains: { from: dcas/transactions/domains }
//   stallTime: { from: dcas/transactions/stalls }
//   takeover: { from: dcas/transactions/election }
// verify:
//   from: dcas/transactions/domains

import { Log } from "./log";
import { ProgrammedArray } from "./programmed-array";
import { Program, RollForward } from "./roll-forward";

/** The array, as its scheme sees it. AssemblyScript cannot compile a class that its own base names. */
@final
class View implements Program {
  @inline perform(log: Log): i32 {
    return changetype<RollForwardArray>(this).perform(log);
  }
}

@final
export class RollForwardArray extends ProgrammedArray<RollForward<View>> {}
