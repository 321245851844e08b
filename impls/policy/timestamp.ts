// The timestamp heuristic. The lock holds the time at which it was taken. A waiter steals it once
// that is longer ago than the resource's saved backoff interval, and so can tell one slow holder
// from many quick ones.
//
//     owner: 0 when free, else the low 32 bits of a time, made odd
//
// The source stores the time and clears it, with no CAS. So two threads may both think that they
// have the lock, and a holder that is merely slow is robbed. Either way one attempt aborts.
//
// Departures: the stall time is at least `minBackoff`. On real threads the clock counts
// nanoseconds, and an interval of so many cycles is taken as so many nanoseconds.
//
// --- policy
// id: timestamp
// about: an advisory lock, stolen once it is older than the saved backoff interval
// source: >
//   Greenwald, Non-Blocking Synchronization and System Design, 1999, sections 3.2.2.3 and 4.6.4
// rank: 3
// class: policy/advised#Advised<TimestampLock>
// options:
//   minBackoff: { from: policy/intervals }
//   maxBackoff: { from: policy/intervals }
//   hysteresis: { from: policy/intervals }

import { now } from "../memory";
import { AdvisoryLock } from "./advised";
import { Intervals, recordOf } from "./intervals";

@final
export class TimestampLock implements AdvisoryLock {
  @inline tryAcquire(resource: usize, intervals: Intervals): bool {
    const record = recordOf(resource);
    const taken = record.owner.loadAcquire();
    const stamp = u32(u64(now())) | 1;
    if (taken !== 0) {
      const stallTime = max(record.savedInterval.loadAcquire(), intervals.shortest);
      if (stamp - taken <= stallTime) return false;
    }
    record.owner.storeRelease(stamp);
    return true;
  }

  @inline release(resource: usize): void {
    recordOf(resource).owner.storeRelease(0);
  }
}
