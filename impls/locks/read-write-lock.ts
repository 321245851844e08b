// A FIFO read/write lock (Wattenhofer's lecture, "Read/Write Lock: Liveness"): once a writer has
// asked for the lock, no later reader gets in, and the writer enters when the earlier ones drain.
//
//     requests     [ readers | writers ]      everyone who has ever asked
//     completions  [ readers | writers ]      everyone who has ever left
//
// Adding itself to `requests` tells a thread who came before it. A reader waits until the earlier
// writers have left, and a writer until everyone earlier has. Both words may wrap around, because
// they are only compared for equality and far fewer than 2^16 threads are ever between them.
//
// Guarantees: a writer excludes everyone else; first come first served.
//
// Departures: the lecture states the rule and gives no code. These are the two counters of the fair
// lock in Mellor-Crummey and Scott's Scalable Reader-Writer Synchronization for Shared-Memory
// Multiprocessors (1991). It takes two words, so it cannot be stored in place as a field.

import { Shared } from "../memory";
import { policy } from "../policy";

const WRITER: u32 = 1;
const READER: u32 = 1 << 16;
const WRITERS: u32 = READER - 1;

/** As a Lock, it is its write lock. */
@final
@unmanaged
export class ReadWriteLock {
  private readonly requests!: Shared<u32>;
  private readonly completions!: Shared<u32>;

  @inline acquireRead(): void {
    const earlier = this.requests.fetchAdd(READER) & WRITERS;
    for (let round: u32 = 0; (this.completions.loadAcquire() & WRITERS) !== earlier; round++) {
      policy.wait(round);
    }
  }

  @inline releaseRead(): void {
    this.completions.fetchAdd(READER);
  }

  @inline acquire(): void {
    const earlier = this.requests.fetchAdd(WRITER);
    for (let round: u32 = 0; this.completions.loadAcquire() !== earlier; round++)
      policy.wait(round);
  }

  @inline release(): void {
    this.completions.fetchAdd(WRITER);
  }

  @inline isHeld(): bool {
    return this.requests.load() !== this.completions.load();
  }
}
