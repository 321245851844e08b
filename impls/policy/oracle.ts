// The current-process oracle (Greenwald, Non-Blocking Synchronization and System Design, 1999,
// sections 3.2.2 and 4.6.4). The lock names its holder. A waiter asks whether that thread has a
// processor at this moment, and takes the lock over if it has not. The operating system only
// publishes what is running, and knows nothing of the lock.
//
//     owner: 0 when free, else one more than the holder's id
//
// It needs the simulator's scheduler.
//
// Departures: the source reads an array of current processes, which only context switches write.
// Here the question costs no memory access.

import { isThreadRunning, threadId } from "../memory";
import { AdvisoryLock } from "./advised";
import { Intervals, recordOf } from "./intervals";

@final
export class OracleLock implements AdvisoryLock {
  @inline tryAcquire(resource: usize, _intervals: Intervals): bool {
    const owner = recordOf(resource).owner;
    const holder = owner.loadAcquire();
    if (holder !== 0 && isThreadRunning(holder - 1)) return false;
    return owner.cas(holder, threadId + 1);
  }

  @inline release(resource: usize): void {
    recordOf(resource).owner.cas(threadId + 1, 0);
  }
}
