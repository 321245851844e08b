// Drepper's three-state mutex, in one word. It is what Linux's default pthread mutex does: a thread
// that finds it held goes straight to the kernel to sleep.
//
//     FREE --cas--> HELD --a waiter arrives--> CONTENDED
//       ^------------+--release, waking one sleeper--+
//
// With no contention it costs one atomic instruction each way, and no load before either. A sleeper
// gives up its processor, so the lock keeps working when there are more threads than processors.
//
// Departures: none.
//
// --- lock
// id: pthread
// about: sleeps at once
// source: Drepper, Futexes Are Tricky
// guarantees: [mutual-exclusion, deadlock-free]
// remarks: It is not fair, since a newcomer can overtake a sleeper.
// rank: 4

import { Shared } from "../memory";

export const FREE: u32 = 0;
const HELD: u32 = 1;
/** Held, and some thread may be asleep. */
const CONTENDED: u32 = 2;

@unmanaged
export class PthreadMutex extends Shared<u32> {
  @inline tryAcquire(): bool {
    return this.cas(FREE, HELD);
  }

  @inline acquire(): void {
    const seen = this.compareExchange(FREE, HELD);
    if (seen !== FREE) this.sleepUntilAcquired(seen);
  }

  @inline release(): void {
    if (this.swap(FREE) === CONTENDED) this.wake(1);
  }

  @inline isHeld(): bool {
    return this.load() !== FREE;
  }

  /** `seen` is what the word last held. */
  protected sleepUntilAcquired(seen: u32): void {
    if (seen === CONTENDED) this.sleepWhile(CONTENDED);
    // We cannot tell whether we were the last sleeper, so we take the lock as CONTENDED.
    while (this.swap(CONTENDED) !== FREE) this.sleepWhile(CONTENDED);
  }
}
