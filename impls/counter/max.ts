// Greenwald's max object: one word, which a CAS raises. It is his example of what progress means.
// A datum that is no greater than the word is recorded by one load, so any number of threads can
// make progress at once.
//
// Departures: the listing declares `reset` and gives it no body, and it is left out. The object
// starts at zero, below every datum, so it needs no flag for having seen none.
//
// --- algorithm
// id: counter/max
// about: one word that keeps the greatest datum, raised by a CAS loop
// source: Greenwald, Non-Blocking Synchronization and System Design, 1999, Figure 2.1
// guarantees: [linearizable, lock-free]

import { isolated, Shared } from "../memory";
import { policy } from "../policy";
import { Maximum } from "../workloads/max";

@final
export class CasMaximum implements Maximum {
  private readonly greatest: Shared<u32> = isolated<Shared<u32>>("maximum");

  record(datum: u32): void {
    const greatest = this.greatest;
    policy.begin(greatest.address);
    // The linearization point is the load that finds the datum covered, or the CAS that succeeds.
    for (let seen = greatest.load(); seen < datum; seen = greatest.load()) {
      if (greatest.cas(seen, datum)) break;
      policy.retry();
    }
    policy.end();
  }

  value(): u32 {
    return this.greatest.load();
  }
}
