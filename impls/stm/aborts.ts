// Why attempts fail. A scheme adds one to exactly one of these for each attempt that it dooms or
// refuses to commit. transaction.ts counts the totals, `commits` and `aborts`.
//
// --- shared
// metrics:
//   read_abort_rate:
//     title: Aborts on a read
//     unit: "% of attempts"
//     better: lower
//     of: 100 * (aborts_read ?? 0) / (commits + aborts)
//   lock_abort_rate:
//     title: Aborts on a lock
//     unit: "% of attempts"
//     better: lower
//     of: 100 * (aborts_lock ?? 0) / (commits + aborts)
//   validation_abort_rate:
//     title: Aborts in validation
//     unit: "% of attempts"
//     better: lower
//     of: 100 * (aborts_validation ?? 0) / (commits + aborts)
//   killed_abort_rate:
//     title: Aborts by another thread
//     unit: "% of attempts"
//     better: lower
//     of: 100 * (aborts_killed ?? 0) / (commits + aborts)

import { counter } from "../memory";

/** While it ran, it found something that it read to be changed, or owned by another. */
export const readAborts = counter("aborts_read");
/** It could not lock, mark or acquire something that it wanted to write. */
export const lockAborts = counter("aborts_lock");
/** At commit, something that it had read was no longer current. */
export const validationAborts = counter("aborts_validation");
/** Another thread aborted it, or rolled it back. */
export const killedAborts = counter("aborts_killed");
