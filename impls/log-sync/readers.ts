// The guard by which a lock holder keeps off data that others may still be reading (Shalev,
// Techniques for Building Highly Concurrent Data Structures, 2007, sections 3.2.3 and 4.4).
//
//     reader:        enter(copy) -> is the copy still meant for readers? -> read -> leave()
//     lock holder:   turn readers away from the copy -> is any still there? -> write
//
// Each side stores before it loads, so at least one of them sees the other. All four
// accesses must be sequentially consistent.
//
// Departures: the source links the readers' records in a list, and drops those of idle threads.
// No thread of a trial is idle, so here they are an array.

import {
  check,
  MAX_THREADS,
  PaddedArray,
  paddedArray,
  Shared,
  threadCount,
  threadId,
} from "../memory";
import { policy } from "../policy";

const AWAY: u32 = 0;

/** Per thread: AWAY, or one more than the number of the copy that it reads. */
@final
@unmanaged
export class Readers {
  @inline enter(copy: u32): void {
    // Sequentially consistent: the caller next checks that the copy is still meant for readers.
    this.recordOf(threadId).store(copy + 1);
  }

  @inline leave(): void {
    this.recordOf(threadId).storeRelease(AWAY);
  }

  anyAt(copy: u32): bool {
    for (let thread: u32 = 0, end = workersToMind(); thread < end; thread++) {
      if (this.recordOf(thread).load() === copy + 1) return true;
    }
    return false;
  }

  awaitNoneAt(copy: u32): void {
    for (let thread: u32 = 0, end = workersToMind(); thread < end; thread++) {
      const record = this.recordOf(thread);
      for (let round: u32 = 0; record.load() === copy + 1; round++) policy.wait(round);
    }
  }

  audit(): void {
    for (let thread: u32 = 0; thread <= MAX_THREADS; thread++) {
      check(this.recordOf(thread).load() === AWAY, "a thread that has stopped is still a reader");
    }
  }

  @inline private recordOf(thread: u32): Shared<u32> {
    return changetype<PaddedArray<Shared<u32>>>(this).at(thread);
  }
}

/** The thread that builds and audits runs alone. */
function workersToMind(): u32 {
  return threadId === MAX_THREADS ? 0 : threadCount();
}

export function createReaders(): Readers {
  return changetype<Readers>(paddedArray<Shared<u32>>("reader record", MAX_THREADS + 1));
}
