// The test-and-test-and-set lock, in one word.
//
//     FREE --swap--> HELD --store--> FREE
//
// A waiter reads its cached copy of the word until the lock looks free, and only then tries to take
// it. Waiting costs no traffic, but every release sends all the waiters after the same line. Under
// the `backoff` policy this is the spin lock with exponential backoff.
//
// Departures: on real threads a long wait turns into naps. See `pause`.
//
// --- lock
// id: spin
// about: test-and-test-and-set
// source: Rudolph and Segall, 1984
// guarantees: [mutual-exclusion, deadlock-free]
// remarks: It is not fair, since the last holder tends to win again.
// rank: 1

import { Shared } from "../memory";
import { policy } from "../policy";

const FREE: u32 = 0;
const HELD: u32 = 1;

@final
@unmanaged
export class SpinLock extends Shared<u32> {
  @inline tryAcquire(): bool {
    return this.loadAcquire() === FREE && this.swap(HELD) === FREE;
  }

  @inline acquire(): void {
    for (let round: u32 = 0; !this.tryAcquire(); round++) policy.wait(round);
  }

  @inline release(): void {
    this.storeRelease(FREE);
  }

  @inline isHeld(): bool {
    return this.load() === HELD;
  }
}
