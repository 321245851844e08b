// The coarse-grained list: a sequential sorted list behind one lock.
//
//     lock | head --> [3] --> [5] --> [8] --> null
//
// Departures: keys are integers and are their own hash codes. There are no sentinel nodes, since
// no node needs a lock. The lock has a cache line of its own, so waiters do not slow the holder.
//
// --- algorithm
// id: list/coarse
// about: a sorted list behind one lock
// source: Wattenhofer's lecture on concurrent lists and hashing, "Coarse-Grained Locking"
// guarantees: [linearizable, deadlock-free]
// remarks: An operation takes effect while it holds the lock.
// options:
//   lock: { type: lock }
// verify:
//   variants: [{ options: { lock: [mcs, blocking] } }]

import { Census } from "../harness/tally";
import { Lock } from "../locks/lock";
import { check, isolated, Shared } from "../memory";
import { IntSet } from "../workloads/set";
import { auditList } from "./audit";
import { PlainNode, plainDelete, plainFind, plainInsert } from "./sequential";

@final
export class CoarseList<L extends Lock> implements IntSet {
  private readonly lock: L = isolated<L>("lock");
  private readonly head: Shared<PlainNode | null> = isolated<Shared<PlainNode | null>>("list head");

  find(key: u32): bool {
    this.lock.acquire();
    const found = plainFind(this.head, key);
    this.lock.release();
    return found;
  }

  insert(key: u32): bool {
    this.lock.acquire();
    const inserted = plainInsert(this.head, key);
    this.lock.release();
    return inserted;
  }

  delete(key: u32): bool {
    this.lock.acquire();
    const deleted = plainDelete(this.head, key);
    this.lock.release();
    return deleted;
  }

  audit(census: Census): void {
    auditList<PlainNode>(this.head.load(), census);
    check(!this.lock.isHeld(), "a lock was never released");
  }
}
