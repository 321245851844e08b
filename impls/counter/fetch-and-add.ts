// A counter that is one word and one instruction. It never retries, so under contention it shows
// the least that it costs to pass a cache line from core to core.
//
// --- algorithm
// id: counter/fetch-and-add
// about: one word, incremented by one instruction
// guarantees: [linearizable, lock-free]

import { isolated, Shared } from "../memory";
import { SharedCounter } from "../workloads/counter";

@final
export class FetchAndAddCounter implements SharedCounter {
  private readonly value: Shared<u64> = isolated<Shared<u64>>("counter");

  @inline increment(): u64 {
    return this.value.fetchAdd(1); // The linearization point.
  }

  @inline read(): u64 {
    return this.value.loadAcquire();
  }
}
