// The timestamp heuristic. The lock holds the time at which it was taken. A waiter steals it once
// that is longer ago than the resource's saved backoff interval, and so can tell one slow holder
// from many quick ones.
//
//     owner: 0 when free, else the low 32 bits of a time, made odd
//
// The source stores the time and clears it, with no CAS. So two threads may both think that they
// have the lock, and a holder that is merely slow is robbed. Either way one attempt aborts.
//
// `stallMultiple` is the factor K that section 4.6.4 proposes and does not measure: a waiter steals
// only after K intervals. That robs fewer slow holders, and waits longer for a preempted one.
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
// class:
//   - { when: { stallMultiple: 1 }, is: policy/advised#Advised<TimestampLock> }
//   - policy/advised#Advised<PatientTimestampLock>
// options:
//   minBackoff: { from: policy/intervals }
//   maxBackoff: { from: policy/intervals }
//   hysteresis: { from: policy/intervals }
//   stallMultiple:
//     about: saved backoff intervals after which a waiter steals the lock; the source's K
//     type: integer
//     default: 1
//     range: [1, 1e6]

import { now, option } from "../memory";
import { AdvisoryLock } from "./advised";
import { Intervals, recordOf } from "./intervals";

@final
export class TimestampLock implements AdvisoryLock {
  @inline tryAcquire(resource: usize, intervals: Intervals): bool {
    return this.tryAcquireAfter(1, resource, intervals);
  }

  /** Takes the lock if it is free, or older than `multiple` saved intervals. */
  @inline tryAcquireAfter(multiple: u64, resource: usize, intervals: Intervals): bool {
    const record = recordOf(resource);
    const taken = record.owner.loadAcquire();
    const stamp = u32(u64(now())) | 1;
    if (taken !== 0) {
      const interval = max(record.savedInterval.loadAcquire(), intervals.shortest);
      const age = stamp - taken;
      if (multiple === 1 ? age <= interval : u64(age) <= multiple * interval) return false;
    }
    record.owner.storeRelease(stamp);
    return true;
  }

  @inline release(resource: usize): void {
    recordOf(resource).owner.storeRelease(0);
  }
}

/** For a K above 1. The source's own policy multiplies nothing, and should not pay for it. */
@final
export class PatientTimestampLock implements AdvisoryLock {
  private readonly lock: TimestampLock = new TimestampLock();
  private readonly multiple: u64 = u64(option("stallMultiple"));

  @inline tryAcquire(resource: usize, intervals: Intervals): bool {
    return this.lock.tryAcquireAfter(this.multiple, resource, intervals);
  }

  @inline release(resource: usize): void {
    this.lock.release(resource);
  }
}
