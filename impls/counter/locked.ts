// A counter behind a lock: the shortest critical section there is, so it measures the lock. The
// lock and the value have a cache line each, and both pass from holder to holder.
//
// --- algorithm
// id: counter/locked
// about: one word behind a lock
// guarantees: [linearizable, deadlock-free]
// options:
//   lock: { type: lock }
// verify:
//   variants: [{ options: { lock: each } }]

import { Lock } from "../locks/lock";
import { isolated, Shared } from "../memory";
import { SharedCounter } from "../workloads/counter";

@final
export class LockedCounter<L extends Lock> implements SharedCounter {
  private readonly lock: L = isolated<L>("lock");
  /** Guarded by the lock. */
  private readonly value: Shared<u64> = isolated<Shared<u64>>("counter");

  @inline increment(): u64 {
    this.lock.acquire();
    const before = this.value.loadPlain();
    this.value.storePlain(before + 1);
    this.lock.release();
    return before;
  }

  read(): u64 {
    this.lock.acquire();
    const value = this.value.loadPlain();
    this.lock.release();
    return value;
  }
}
