// --- policy
// id: none
// about: retry at once
// rank: 1

import { pause } from "../memory";
import { Policy, retries } from "./policy";

/** No contention reduction: retry at once, and spin on a lock as fast as it can be read. */
@final
export class NoPolicy implements Policy {
  @inline begin(_resource: usize): void {}

  @inline retry(): void {
    retries.increment();
  }

  @inline end(): void {}

  wait(round: u32): void {
    pause(round);
  }
}
