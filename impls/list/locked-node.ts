// The nodes of the three lists that have a lock in each: hand-over-hand, optimistic and lazy.

import { Census } from "../harness/tally";
import { Lock } from "../locks/lock";
import { check, isolated, Shared } from "../memory";

/** Greater than any key, so a search needs no other test for the end of the list. */
const TAIL_KEY: u32 = u32.MAX_VALUE;

/** Sixteen bytes. L must be a one-word lock. */
@final
@unmanaged
export class LockedNode<L extends Lock> {
  /** Fixed once the node is linked. */
  readonly key!: Shared<u32>;
  /** Leads to a greater key. Changed only under this node's lock. */
  readonly next!: Shared<LockedNode<L>>;
  /** The lazy list sets it, under this node's lock, when the key leaves the set. */
  readonly marked!: Shared<u32>;
  private readonly lockWord!: Shared<u32>;

  constructor(key: u32, next: LockedNode<L>) {
    this.key.storePlain(key);
    this.next.storePlain(next);
  }

  @inline get lock(): L {
    return changetype<L>(this.lockWord);
  }

  @inline isMarked(): bool {
    return this.marked.loadAcquire() !== 0;
  }
}

/** An empty list: a head sentinel, whose key is 0 and means nothing, linked to a tail sentinel. */
export function sentinels<L extends Lock>(): LockedNode<L> {
  const head = isolated<LockedNode<L>>("list head");
  const tail = isolated<LockedNode<L>>("list tail");
  tail.key.storePlain(TAIL_KEY);
  head.next.storePlain(tail);
  return head;
}

export function unlockBoth<L extends Lock>(pred: LockedNode<L>, curr: LockedNode<L>): void {
  curr.lock.release();
  pred.lock.release();
}

export function auditLockedList<L extends Lock>(head: LockedNode<L>, census: Census): void {
  let previous: i64 = -1;
  for (let node = head; ; node = node.next.load()) {
    check(!node.lock.isHeld(), "a lock was never released");
    check(!node.isMarked(), "a deleted node is still linked");
    if (node === head) continue;
    const key = node.key.load();
    if (key === TAIL_KEY) return;
    check(i64(key) > previous, "the list is not sorted");
    census.found(key);
    previous = i64(key);
  }
}
