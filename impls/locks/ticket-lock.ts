// The ticket lock, in the two halves of one word.
//
//     [ next ticket | now serving ]
//
// A thread draws a ticket and waits until it is served. Every waiter reads the same line, so each
// release sends them all after it, and a hand-over takes longer the more there are. The halves may
// wrap around: they are only compared for equality, and far fewer than 2^16 threads ever wait.
//
// Departures: the paper's waiter pauses in proportion to its place in the queue. Here it waits as
// the policy says, which by default is not at all.
//
// --- lock
// id: ticket
// about: serves tickets in order, from one word
// source: >
//   Mellor-Crummey and Scott, Algorithms for Scalable Synchronization on Shared-Memory
//   Multiprocessors, 1991, after Reed and Kanodia
// guarantees: [mutual-exclusion, deadlock-free, first-come-first-served]
// rank: 5

import { Shared } from "../memory";
import { policy } from "../policy";

@final
@unmanaged
export class TicketLock extends Shared<u32> {
  @inline acquire(): void {
    const ticket = this.next.fetchAdd(1);
    for (let round: u32 = 0; this.serving.loadAcquire() !== ticket; round++) policy.wait(round);
  }

  @inline release(): void {
    this.serving.storeRelease(this.serving.loadPlain() + 1);
  }

  @inline isHeld(): bool {
    return this.next.load() !== this.serving.load();
  }

  @inline private get next(): Shared<u16> {
    return changetype<Shared<u16>>(this.address);
  }

  /** Only the holder writes it. */
  @inline private get serving(): Shared<u16> {
    return changetype<Shared<u16>>(this.address + sizeof<u16>());
  }
}
