// Michael and Scott's queue with plain pointers, as in Michael's Hazard Pointers (2004). It is what
// queue/michael-scott runs when `reclaim` is not `pool`.
//
//     head --> [dummy] --> [a] --> [b] --> null
//     tail -----------------^                     the tail may lag by one node
//
// An old dummy is not reused while any thread may hold it, so no pointer needs a count.
//
// Departures: an enqueue does not look at the tail once more after it has read the link. That link
// is null only in the last node.

import { Census } from "../harness/tally";
import { check, isolated, Shared } from "../memory";
import { protect, protectUnchecked, reclaim } from "../memory/reclaim";
import { policy } from "../policy";
import { auditChain, Cell } from "../type-stable/cells";
import { EMPTY } from "../workloads/container";
import { Queue } from "../workloads/queue";

@final
export class ReclaimedQueue implements Queue {
  private readonly head: Shared<Cell> = isolated<Shared<Cell>>("head");
  private readonly tail: Shared<Cell> = isolated<Shared<Cell>>("tail");

  constructor() {
    const dummy = new Cell();
    this.head.storePlain(dummy);
    this.tail.storePlain(dummy);
  }

  enqueue(item: u32): bool {
    const node = new Cell();
    node.item.storePlain(item);
    policy.begin(this.tail.address);
    while (!this.tryLink(node)) policy.retry();
    policy.end();
    return true;
  }

  @inline private tryLink(node: Cell): bool {
    while (true) {
      const last = this.tail.loadAcquire();
      if (!protect<Cell>(0, last, this.tail)) return false;
      const beyond = last.next.loadAcquire();
      if (beyond === null) {
        if (!last.next.cas(null, node)) return false; // The linearization point.
        this.tail.cas(last, node);
        return true;
      }
      // The tail lags behind another thread's node.
      if (!this.tail.cas(last, beyond)) return false;
    }
  }

  dequeue(): i32 {
    let item = EMPTY;
    policy.begin(this.head.address);
    while (true) {
      const dummy = this.head.loadAcquire();
      if (protect<Cell>(0, dummy, this.head)) {
        const last = this.tail.loadAcquire();
        const first = dummy.next.loadAcquire(); // The linearization point, if the queue is empty.
        if (first === null) break;
        // The dummy's link never changes again, so only the head can show that `first` is linked.
        protectUnchecked<Cell>(1, first);
        if (this.head.load() === dummy) {
          if (dummy === last) {
            // The head must not pass the tail, or the tail would lead to a retired node.
            if (this.tail.cas(last, first)) continue;
          } else {
            const candidate = first.item.loadPlain();
            // The linearization point.
            if (this.head.cas(dummy, first)) {
              item = candidate;
              reclaim<Cell>(dummy);
              break;
            }
          }
        }
      }
      policy.retry();
    }
    policy.end();
    return item;
  }

  audit(census: Census): void {
    const dummy = this.head.load();
    const last = auditChain<Cell>(dummy.next.load(), census);
    check(this.tail.load() === (last === null ? dummy : last), "the tail is not the last node");
  }
}
