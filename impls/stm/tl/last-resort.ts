// Two commits that each lock what the other needs both abort, and if they keep in step they do so for
// ever. The thesis's cure is a random delay that grows with the aborts (Shalev, Techniques for
// Building Highly Concurrent Data Structures, 2007, section 5.2). That is normally the policy's job.
// This one steps in after so many aborts that it is seen only where the policy does not back off.

import { localWork, threadId, uncharged } from "../../memory";
import { failedAttempts } from "../transaction";

/** More than the false aborts of a thread that has to learn every other's clock. */
const PATIENCE: u32 = VERIFYING ? 4 : 256;
/** The longest delay starts at 2^8 cycles, and doubles up to 2^24. */
const FIRST_BITS: u32 = 8;
const LAST_BITS: u32 = 24;

/** Call it with no lock held, after an attempt that gave up its locks. */
export function breakLockstep(): void {
  const failures = failedAttempts();
  const noise = (failures * 0x9e3779b1 + threadId) * 0x85ebca6b;
  const bits = min(FIRST_BITS + failures - PATIENCE, LAST_BITS);
  const delay = ((noise ^ (noise >> 15)) * 0xc2b2ae35) >> (32 - bits);
  localWork(uncharged<u32>(select<u32>(delay, 0, failures >= PATIENCE)));
}
