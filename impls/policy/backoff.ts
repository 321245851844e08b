// Randomised exponential backoff with hysteresis. After a failed attempt a thread waits for a
// random part of an interval, which doubles with each failure. A thread that then succeeds saves
// its interval with the resource, and the next one to fail there starts from half of it.
//
//     saved 1024:   fail, wait <= 512;   fail, wait <= 1024;   succeed, save 1024
//     saved 1024:   fail, wait <= 512;   succeed, save 512
//
// An update that succeeds at once touches nothing shared. On the simulator it pays one test,
// for the `backoffIfNeeded` of the listings.
//
// Departures: the source gives no limits, so intervals stay between `minBackoff` and `maxBackoff`.
// The saved interval lies in a table hashed by the resource's address, not in the resource. Waits
// for locks name no resource, and so always start from the shortest interval.
//
// --- policy
// id: backoff
// about: randomised exponential backoff, with hysteresis
// source: Greenwald, Non-Blocking Synchronization and System Design, 1999, section 4.6.4
// rank: 2
// options:
//   minBackoff: { from: policy/intervals }
//   maxBackoff: { from: policy/intervals }
//   hysteresis: { from: policy/intervals }

import { localWork, pause, uncharged } from "../memory";
import { Intervals } from "./intervals";
import { Policy, retries } from "./policy";
import { Update } from "./update";

@final
export class Backoff implements Policy {
  private readonly intervals: Intervals = new Intervals();
  private readonly update: Update = new Update();

  @inline begin(resource: usize): void {
    this.update.begin(resource);
  }

  retry(): void {
    retries.increment();
    const intervals = this.intervals;
    if (uncharged<bool>(this.update.isOver())) localWork(intervals.delayOfRound(0));
    else localWork(intervals.nextDelay(this.update.resource));
  }

  @inline end(): void {
    this.update.end();
    if (uncharged<bool>(this.intervals.hasBackedOff() && this.update.isOver())) {
      this.intervals.save(this.update.resource);
    }
  }

  wait(round: u32): void {
    pause(round, this.intervals.delayOfRound(round));
  }
}
