// Allemany and Felten's SOLO protocol. The holder registers the lock with the operating system,
// which frees it on taking the holder's processor away. A lock that is held therefore has a running
// holder, and waiters never steal.
//
//     owner: 0 when free, else one more than the holder's id
//
// Departures: the count of active threads has the usual threshold of one, which makes it this lock.
// A holder that runs again does not get the lock back. Registering costs no system call.
//
// --- policy
// id: solo
// about: Allemany and Felten's advisory lock, which the system frees on preemption
// source: >
//   Allemany and Felten, Performance Issues in Non-Blocking Synchronization on Shared-Memory
//   Multiprocessors, 1992, as described in Greenwald, Non-Blocking Synchronization and System
//   Design, 1999, sections 2.7.3 and 3.2.2.3
// rank: 5
// class: policy/advised#Advised<SoloLock>
// simOnly: true # It needs the simulator's scheduler.
// options:
//   minBackoff: { from: policy/intervals }
//   maxBackoff: { from: policy/intervals }
//   hysteresis: { from: policy/intervals }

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
