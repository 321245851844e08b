// The hand-over-hand list. Each node has a lock, and a search takes the next lock before it drops
// the last.
//
//     head --> [3] --> [5] --> [8] --> tail
//              pred    curr                      both locked
//
// To unlink a node takes its lock and its predecessor's. So nobody can remove a locked node, or
// the one after it, and threads pass down the list in the order in which they entered it.
//
// Departures: keys are integers and are their own hash codes. A removed node is freed at once,
// since only a thread that holds its predecessor's lock could be waiting for it.
//
// --- algorithm
// id: list/hand-over-hand
// about: a list searched with two node locks held at a time
// source: Wattenhofer's lecture on concurrent lists and hashing, "Fine-Grained Locking"
// guarantees: [linearizable, deadlock-free]
// remarks: Locks are taken in key order. An operation takes effect while it holds the last two.
// options:
//   lock: { type: lock }
// verify:
//   # Here a thread holds several queue locks, and releases the oldest first.
//   variants: [{ options: { lock: mcs } }]

import { Census } from "../harness/tally";
import { Lock } from "../locks/lock";
import { discard } from "../memory";
import { IntSet } from "../workloads/set";
import { auditLockedList, LockedNode, sentinels, unlockBoth } from "./locked-node";

@final
export class HandOverHandList<L extends Lock> implements IntSet {
  private readonly head: LockedNode<L> = sentinels<L>();

  find(key: u32): bool {
    const pred = this.lockPosition(key);
    const curr = pred.next.loadPlain();
    const found = curr.key.loadPlain() === key;
    unlockBoth<L>(pred, curr);
    return found;
  }

  insert(key: u32): bool {
    const pred = this.lockPosition(key);
    const curr = pred.next.loadPlain();
    const isAbsent = curr.key.loadPlain() !== key;
    if (isAbsent) pred.next.storePlain(new LockedNode<L>(key, curr));
    unlockBoth<L>(pred, curr);
    return isAbsent;
  }

  delete(key: u32): bool {
    const pred = this.lockPosition(key);
    const curr = pred.next.loadPlain();
    const isPresent = curr.key.loadPlain() === key;
    if (isPresent) pred.next.storePlain(curr.next.loadPlain());
    unlockBoth<L>(pred, curr);
    if (isPresent) discard<LockedNode<L>>(curr);
    return isPresent;
  }

  /** Returns the last node before `key`, with it and its successor locked. */
  private lockPosition(key: u32): LockedNode<L> {
    let pred = this.head;
    pred.lock.acquire();
    while (true) {
      const curr = pred.next.loadPlain();
      curr.lock.acquire();
      if (curr.key.loadPlain() >= key) return pred;
      pred.lock.release();
      pred = curr;
    }
  }

  audit(census: Census): void {
    auditLockedList<L>(this.head, census);
  }
}
