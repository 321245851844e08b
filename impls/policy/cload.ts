// Advisory locking in the cache. Cload loads the resource's line and sets its lock bit, or fails if
// another processor has set it. Any store to the line clears the bit.
//
//     Cload fails, back off, Cload fails, ... the threshold has passed: take the line anyway
//
// The threshold is `stealAfter` cycles of backoff, or without it, an interval of `maxBackoff`.
// A waiter cannot tell a delayed holder from a succession of quick ones, so under heavy contention
// it steals from threads that are at work.
//
// Departures: on real threads the lock is a word in software, which only its release or a theft
// clears. The Cload is a load of its own, ahead of the algorithm's first, which then hits.
//
// --- policy
// id: cload
// about: an advisory lock in the cache line (a word on real threads), stolen after a long wait
// source: Greenwald, Non-Blocking Synchronization and System Design, 1999, sections 4.6.4 and 5.4.5
// rank: 4
// class: policy/advised#Advised<CloadLock>
// options:
//   minBackoff: { from: policy/intervals }
//   maxBackoff: { from: policy/intervals }
//   hysteresis: { from: policy/intervals }
//   stealAfter:
//     about: cycles of backoff after which a waiter steals; 0 for when its interval is maxBackoff
//     type: integer
//     default: 0
//     range: [0, 1e9]

import { cload, option, releaseAdvisoryLock, stealAdvisoryLock, uncharged } from "../memory";
import { AdvisoryLock } from "./advised";
import { Intervals } from "./intervals";

@final
export class CloadLock implements AdvisoryLock {
  private readonly threshold: i64 = i64(option("stealAfter"));

  @inline tryAcquire(resource: usize, intervals: Intervals): bool {
    const isOverdue =
      this.threshold === 0
        ? intervals.hasReachedLongest()
        : intervals.waited.value >= this.threshold;
    if (uncharged<bool>(!isOverdue)) return cload(resource);
    stealAdvisoryLock(resource);
    return true;
  }

  @inline release(resource: usize): void {
    releaseAdvisoryLock(resource);
  }
}
