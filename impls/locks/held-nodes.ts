// A queue lock's caller would pass in its queue node. So that all locks have one interface, each
// thread instead remembers which node it has in which lock's queue.

import { check, Shared } from "../memory";

@final
@unmanaged
export class QueueNode {
  /** Only the MCS lock links a node to the next. */
  readonly successor!: Shared<QueueNode | null>;
  /** Cleared to hand over the lock. */
  readonly mustWait!: Shared<u32>;
  // Only the node's own thread uses these two.
  lock!: usize;
  nextOwned!: QueueNode | null;
}

/** This thread's nodes that are in some lock's queue, latest first. */
let queued: QueueNode | null = null;

export function remember(node: QueueNode, lock: usize): void {
  node.lock = lock;
  node.nextOwned = queued;
  queued = node;
}

/** Finds this thread's node for the lock, and forgets it. */
export function recall(lock: usize): QueueNode {
  let later: QueueNode | null = null;
  let candidate = queued;
  while (candidate !== null && candidate.lock !== lock) {
    later = candidate;
    candidate = candidate.nextOwned;
  }
  check(candidate !== null, "a thread released a lock that it does not hold");
  const node = changetype<QueueNode>(candidate);
  if (later === null) queued = node.nextOwned;
  else later.nextOwned = node.nextOwned;
  return node;
}
