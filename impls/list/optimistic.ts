// The optimistic list. An operation searches with no locks, locks the two nodes it ended at, and
// then validates them by a second search. If that fails, it starts over.
//
//     head --> [3] --> [5] --> [8] --> tail
//              pred    curr         is pred still reachable, and does it still point to curr?
//
// A removed node keeps its link, so a search that stands on one finds its way back to the list.
//
// Departures: keys are integers and are their own hash codes. Removed nodes are reclaimed by
// epochs, in place of a garbage collector. The lecture lists only removal; insertion and lookup
// lock and validate in the same way.
//
// --- algorithm
// id: list/optimistic
// about: a list searched without locks, then locked and searched again
// source: Wattenhofer's lecture on concurrent lists and hashing, "Optimistic Synchronization"
// guarantees: [linearizable, deadlock-free]
// remarks: An operation takes effect while it holds two validated nodes.
// options:
//   lock: { type: lock }

import { Census } from "../harness/tally";
import { Lock } from "../locks/lock";
import { retire } from "../memory";
import { policy } from "../policy";
import { IntSet } from "../workloads/set";
import { auditLockedList, LockedNode, sentinels, unlockBoth } from "./locked-node";

@final
export class OptimisticList<L extends Lock> implements IntSet {
  private readonly head: LockedNode<L> = sentinels<L>();

  find(key: u32): bool {
    const pred = this.lockPosition(key);
    const curr = pred.next.loadPlain();
    unlockBoth<L>(pred, curr);
    return curr.key.loadPlain() === key;
  }

  insert(key: u32): bool {
    const pred = this.lockPosition(key);
    const curr = pred.next.loadPlain();
    const isAbsent = curr.key.loadPlain() !== key;
    if (isAbsent) pred.next.storeRelease(new LockedNode<L>(key, curr)); // The linearization point.
    unlockBoth<L>(pred, curr);
    return isAbsent;
  }

  delete(key: u32): bool {
    const pred = this.lockPosition(key);
    const curr = pred.next.loadPlain();
    const isPresent = curr.key.loadPlain() === key;
    if (isPresent) pred.next.storeRelease(curr.next.loadPlain()); // The linearization point.
    unlockBoth<L>(pred, curr);
    if (isPresent) retire<LockedNode<L>>(curr);
    return isPresent;
  }

  /** Returns the last node before `key`, with it and its successor locked and in the list. */
  private lockPosition(key: u32): LockedNode<L> {
    policy.begin(this.head.next.address);
    while (true) {
      let pred = this.head;
      let curr = pred.next.loadAcquire();
      while (curr.key.loadPlain() < key) {
        pred = curr;
        curr = curr.next.loadAcquire();
      }
      pred.lock.acquire();
      curr.lock.acquire();
      if (this.isReachable(pred) && pred.next.loadPlain() === curr) {
        policy.end();
        return pred;
      }
      unlockBoth<L>(pred, curr);
      policy.retry();
    }
  }

  private isReachable(target: LockedNode<L>): bool {
    const targetKey = target.key.loadPlain();
    for (let node = this.head; node.key.loadPlain() <= targetKey; node = node.next.loadAcquire()) {
      if (node === target) return true;
    }
    return false;
  }

  audit(census: Census): void {
    auditLockedList<L>(this.head, census);
  }
}
