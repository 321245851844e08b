// A counter that reads its word and tries to replace it, as most lock-free updates do. A CAS that
// fails has seen the word, so the next attempt needs no load.
//
// --- algorithm
// id: counter/cas
// about: one word, incremented by a CAS loop
// guarantees: [linearizable, lock-free]

import { isolated, Shared } from "../memory";
import { policy } from "../policy";
import { SharedCounter } from "../workloads/counter";

@final
export class CasCounter implements SharedCounter {
  private readonly value: Shared<u64> = isolated<Shared<u64>>("counter");

  @inline increment(): u64 {
    const value = this.value;
    policy.begin(value.address);
    let expected = value.loadAcquire();
    while (true) {
      const seen = value.compareExchange(expected, expected + 1); // The linearization point.
      if (seen === expected) break;
      expected = seen;
      policy.retry();
    }
    policy.end();
    return expected;
  }

  @inline read(): u64 {
    return this.value.loadAcquire();
  }
}
