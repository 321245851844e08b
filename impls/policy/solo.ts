// Allemany and Felten's SOLO protocol (Performance Issues in Non-Blocking Synchronization on
// Shared-Memory Multiprocessors, 1992), as described by Greenwald (Non-Blocking Synchronization and
// System Design, 1999, sections 2.7.3 and 3.2.2.3). The holder registers the lock with the
// operating system, which frees it on taking the holder's processor away. A lock that is held
// therefore has a running holder, and waiters never steal.
//
//     owner: 0 when free, else one more than the holder's id
//
// It needs the simulator's scheduler.
//
// Departures: the count of active threads has the usual threshold of one, which makes it this lock.
// A holder that runs again does not get the lock back. Registering costs no system call.

import { clearWhenPreempted, keepWhenPreempted, threadId } from "../memory";
import { AdvisoryLock } from "./advised";
import { Intervals, recordOf } from "./intervals";

@final
export class SoloLock implements AdvisoryLock {
  @inline tryAcquire(resource: usize, _intervals: Intervals): bool {
    const owner = recordOf(resource).owner;
    if (owner.loadAcquire() !== 0) return false;
    clearWhenPreempted(owner, threadId + 1);
    return owner.cas(0, threadId + 1);
  }

  @inline release(resource: usize): void {
    recordOf(resource).owner.cas(threadId + 1, 0);
    keepWhenPreempted();
  }
}
