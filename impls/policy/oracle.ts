// The current-process oracle. The lock names its holder. A waiter asks whether that thread has a
// processor at this moment, and takes the lock over if it has not. The operating system only
// publishes what is running, and knows nothing of the lock.
//
//     owner: 0 when free, else one more than the holder's id
//
// Departures: the source reads an array of current processes, which only context switches write.
// Here the question costs no memory access.
//
// --- policy
// id: oracle
// about: an advisory lock, stolen when its holder is not running
// source: Greenwald, Non-Blocking Synchronization and System Design, 1999, sections 3.2.2 and 4.6.4
// rank: 6
// class: policy/advised#Advised<OracleLock>
// simOnly: true # It needs the simulator's scheduler.
// options:
//   minBackoff: { from: policy/intervals }
//   maxBackoff: { from: policy/intervals }
//   hysteresis: { from: policy/intervals }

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
