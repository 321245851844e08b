// The lazy list. A deletion first marks its node, which takes the key out of the set, and then
// unlinks it.
//
//     head --> [3] --> [5 marked] --> [8] --> tail
//
// Every unmarked node is reachable. So an update, which searches with no locks and then locks two
// nodes, can validate them without a second search, and a lookup needs no lock at all.
//
// Departures: keys are integers and are their own hash codes. Removed nodes are reclaimed by
// epochs, in place of a garbage collector. The lecture has no listing for insertion; it locks and
// validates as removal does. With `failures: unlocked`, an update whose search shows that it will
// fail returns at once, as in David, Guerraoui and Trigonakis's Asynchronized Concurrency (2015).
//
// --- algorithm
// id: list/lazy
// about: a list that marks a node before unlinking it; finds take no lock
// source: >
//   Wattenhofer's lecture on concurrent lists and hashing, "Lazy Synchronization"; due to Heller,
//   Herlihy, Luchangco, Moir, Scherer and Shavit, 2005
// guarantees: [linearizable, deadlock-free]
// remarks: Lookups never wait.
// options:
//   lock: { type: lock }
//   failures:
//     about: whether an update that will fail takes its locks
//     choices: [locked, unlocked]
// verify:
//   variants: [{ options: { failures: unlocked } }]

import { Census } from "../harness/tally";
import { Lock } from "../locks/lock";
import { retire } from "../memory";
import { policy } from "../policy";
import { IntSet } from "../workloads/set";
import { auditLockedList, LockedNode, sentinels, unlockBoth } from "./locked-node";

const FAILS_UNLOCKED: bool = isDefined(FAILURES_UNLOCKED) && FAILURES_UNLOCKED;

@final
export class LazyList<L extends Lock> implements IntSet {
  private readonly head: LockedNode<L> = sentinels<L>();

  find(key: u32): bool {
    let curr = this.head.next.loadAcquire();
    while (curr.key.loadPlain() < key) curr = curr.next.loadAcquire();
    // A hit takes effect at the load of the mark. A miss takes effect at some moment of the search
    // when the key was absent, which may be just before another thread inserted it again.
    return curr.key.loadPlain() === key && !curr.isMarked();
  }

  insert(key: u32): bool {
    const pred = this.lockPosition(key, false);
    if (FAILS_UNLOCKED && changetype<usize>(pred) === 0) return false;
    const curr = pred.next.loadPlain();
    const isAbsent = curr.key.loadPlain() !== key;
    if (isAbsent) pred.next.storeRelease(new LockedNode<L>(key, curr)); // The linearization point.
    unlockBoth<L>(pred, curr);
    return isAbsent;
  }

  delete(key: u32): bool {
    const pred = this.lockPosition(key, true);
    if (FAILS_UNLOCKED && changetype<usize>(pred) === 0) return false;
    const curr = pred.next.loadPlain();
    const isPresent = curr.key.loadPlain() === key;
    if (isPresent) {
      curr.marked.storeRelease(1); // The linearization point.
      pred.next.storeRelease(curr.next.loadPlain());
    }
    unlockBoth<L>(pred, curr);
    if (isPresent) retire<LockedNode<L>>(curr);
    return isPresent;
  }

  /**
   * Returns the last node before `key`, with it and its successor locked and in the list; or, if
   * failures take no lock and a find would not give `needsKey`, address 0.
   */
  private lockPosition(key: u32, needsKey: bool): LockedNode<L> {
    policy.begin(this.head.next.address);
    while (true) {
      let pred = this.head;
      let curr = pred.next.loadAcquire();
      while (curr.key.loadPlain() < key) {
        pred = curr;
        curr = curr.next.loadAcquire();
      }
      if (FAILS_UNLOCKED && (curr.key.loadPlain() === key && !curr.isMarked()) !== needsKey) {
        policy.end();
        return changetype<LockedNode<L>>(0);
      }
      pred.lock.acquire();
      curr.lock.acquire();
      if (!pred.isMarked() && !curr.isMarked() && pred.next.loadPlain() === curr) {
        policy.end();
        return pred;
      }
      unlockBoth<L>(pred, curr);
      policy.retry();
    }
  }

  audit(census: Census): void {
    auditLockedList<L>(this.head, census);
  }
}
