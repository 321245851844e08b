// Greenwald (Non-Blocking Synchronization and System Design, 1999, Figure 4.15) tells two kinds of
// retry apart: an attempt that was made and aborted, and one that the policy told the thread to
// skip. `retries` counts both.
//
// --- shared
// metrics:
//   skipped_attempts:
//     title: Retries that the policy skipped
//     unit: per operation
//     better: lower
//     of: skipped_attempts / operations

import { counter, note } from "../memory";
import { retries } from "./policy";

const skipped = counter("skipped_attempts");
const skips = note();

export function countSkip(): void {
  retries.increment();
  skipped.increment();
  skips.add(1);
}

/** This thread's skips, modulo 2^32. */
export function skipsSoFar(): u32 {
  return u32(skips.value);
}
