// --- shared
// options:
//   clock:
//     about: how a transaction tells new versions from old
//     choices:
//       increment: ./global-clocks#GlobalClock
//       thread-id: ./thread-id-clock#ThreadIdClock
//       gv4: ./global-clocks#GlobalClock
//       gv5: ./global-clocks#GlobalClock
//       gv6: ./global-clocks#GlobalClock
//       gv7: ./global-clocks#GlobalClock
//       tlc: ./local-clock#LocalClock
//       tlc-hint: ./local-clock#LocalClock
//       hardware: ./hardware-clock#HardwareClock
//     simOnly: [hardware]

import { VersionedLock } from "./versioned-lock";

/**
 * What TL2 needs of a clock: Avni's transactional consistency verifier (A Transactional Consistency
 * Clock Defined and Optimized, 2009, chapter 4). Each thread has a view of which labels are old.
 *
 * Consistency: once a thread holds its locks, the label that it then draws is new to every other
 * thread until that one next calls `start` or `catchUp`.
 * Progress: a label that a thread has caught up with is old to it from its next `start` on.
 *
 * Avni's version-access is `isOld`, followed by `catchUp` if that fails. His label-write is
 * `drawLabel`, once for a whole write set. `isOld` and `didRead` are on the path of every read, and
 * may use only the thread's own variables, not `this`.
 */
export interface Clock {
  /** An attempt begins. True if that may have widened the thread's view. */
  start(): bool;
  /** Never true of a held lock's word. */
  isOld(label: u64): bool;
  /** An attempt aborts because the lock had this label. */
  catchUp(lock: VersionedLock, label: u64): void;
  /** The label for a write set that is locked. `highest` is the greatest that its locks had. */
  drawLabel(highest: u64): u64;
  /** Whether drawing this label proves that nobody has committed since `start`. */
  ranAlone(label: u64): bool;
  /** The attempt has read a location that the lock covers. */
  didRead(lock: VersionedLock): void;
}
