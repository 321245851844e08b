// The clock with thread ids in the version word (Shalev, Techniques for Building Highly Concurrent
// Data Structures, 2007, section 5.3.2). The clock and every label are a pair:
//
//     | version | id of the thread that wrote it |
//
// A thread may use each version once, under its own id, so only one that has already used the
// present version moves the clock. A label of the sampled version is therefore new, unless it is the
// very label that moved the clock there.
//
// Guarantees: the two properties of clock.ts. Loads of the clock are sequentially consistent: a
// commit locks and then samples it, while a reader samples it and then looks at the locks.
//
// Departure: an abort on a label of the present version moves the clock. In the thesis only commits
// do, so a reader of such a label aborts for as long as nobody else commits.

import { isolated, Shared, threadId } from "../../memory";
import { Clock } from "./clock";
import { ID_BITS, ID_MASK, VersionedLock } from "./versioned-lock";

/** An id that no label has. */
const NOBODY: u64 = ID_MASK;

let sample: u64 = 0;
let lastVersion: u64 = 0;

function pair(version: u64, id: u64): u64 {
  return (version << ID_BITS) | id;
}

function versionOf(label: u64): u64 {
  return label >> ID_BITS;
}

@final
export class ThreadIdClock implements Clock {
  /** Every change raises its version. */
  private readonly clock: Shared<u64> = isolated<Shared<u64>>("global clock");

  @inline start(): bool {
    sample = this.clock.load();
    return true;
  }

  @inline isOld(label: u64): bool {
    return label < (sample & ~ID_MASK) || label === sample;
  }

  catchUp(_lock: VersionedLock, label: u64): void {
    const seen = this.clock.load();
    // If the CAS fails, another thread has raised the version.
    if (versionOf(seen) === versionOf(label) && seen !== label) {
      this.clock.cas(seen, pair(versionOf(seen) + 1, NOBODY));
    }
  }

  drawLabel(_highest: u64): u64 {
    const seen = this.clock.load();
    let version = versionOf(seen);
    if (version === lastVersion) {
      const before = this.clock.compareExchange(seen, pair(version + 1, threadId));
      version = before === seen ? version + 1 : versionOf(before);
    }
    lastVersion = version;
    return pair(version, threadId);
  }

  @inline ranAlone(_label: u64): bool {
    return false;
  }

  @inline didRead(_lock: VersionedLock): void {}
}
