// TL2's clock as a counter in hardware (Shalev, Techniques for Building Highly Concurrent Data
// Structures, 2007, section 5.3.3). Software only ever reads it, so no line moves between caches.
//
//     start:  rv = the clock          commit:  lock, then wv = the clock
//
// A commit that read the clock before an attempt did has a label below that attempt's rv, and held
// its locks by then. Any other has a label above it. So an attempt aborts only over a commit that
// overlapped it, as with `increment`, and unlike gv5.
//
// Guarantees: the two properties of clock.ts.
//
// Departures: none, but the source only sketches it. The clock moves whether or not anyone commits,
// so wv is never known to be rv + 1, and every commit validates its reads.

import { readCoherentClock } from "../../memory";
import { Clock } from "./clock";
import { VersionedLock } from "./versioned-lock";

/** The thesis's rv. */
let readVersion: u64 = 0;

@final
export class HardwareClock implements Clock {
  @inline start(): bool {
    readVersion = readCoherentClock();
    return true;
  }

  @inline isOld(label: u64): bool {
    return label <= readVersion;
  }

  /** No label is ahead of the clock, so the next start will do. */
  @inline catchUp(_lock: VersionedLock, _label: u64): void {}

  @inline drawLabel(_highest: u64): u64 {
    return readCoherentClock();
  }

  @inline ranAlone(_label: u64): bool {
    return false;
  }

  @inline didRead(_lock: VersionedLock): void {}
}
