// A binary heap under one lock: the coarse-grained rival of Shalev's predicting heap.
//
//     lock --guards--> | 3 | 5 | 4 | 8 | 6 |
//
// Departures: the source's lock is a Java monitor. This one also spins for a while and then sleeps.
//
// --- algorithm
// id: heap/mutex
// about: Binary heap under one lock that spins, then sleeps
// source: Shalev, Techniques for Building Highly Concurrent Data Structures, 2007, section 3.4
// guarantees: [linearizable, deadlock-free]
// remarks: An operation takes effect while it holds the lock.

import { Census } from "../harness/tally";
import { BlockingLock } from "../locks/blocking-lock";
import { check, isolated } from "../memory";
import { PriorityQueue } from "../workloads/heap";
import { BinaryHeap, leastOf, takeLeastOf } from "./binary";

@final
export class MutexHeap implements PriorityQueue {
  private readonly lock: BlockingLock = isolated<BlockingLock>("global lock");
  private readonly heap: BinaryHeap<u32> = isolated<BinaryHeap<u32>>("heap size");

  insert(item: u32): bool {
    this.lock.acquire();
    this.heap.add(item);
    this.lock.release();
    return true;
  }

  deleteMin(): i32 {
    this.lock.acquire();
    const item = takeLeastOf(this.heap);
    this.lock.release();
    return item;
  }

  getMin(): i32 {
    this.lock.acquire();
    const item = leastOf(this.heap);
    this.lock.release();
    return item;
  }

  audit(census: Census): void {
    check(!this.lock.isHeld(), "the lock is still held");
    this.heap.audit(census);
  }
}
