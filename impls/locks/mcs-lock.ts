// The MCS queue lock. The lock is one word, the tail of a queue.
//
//     holder -> waiter -> waiter <- lock
//
// Each waiter spins on a flag in its own queue node, so a release disturbs one thread, however
// many wait. The price of the strict order: a waiter that loses its processor holds up the rest.
//
// Departures: the paper's caller passes in the queue node. Here each thread keeps a pool of them
// and remembers which it used for which lock, so that all locks have one interface.
//
// --- lock
// id: mcs
// about: a queue in which each waiter spins on its own node
// source: >
//   Mellor-Crummey and Scott, Algorithms for Scalable Synchronization on Shared-Memory
//   Multiprocessors, 1991
// guarantees: [mutual-exclusion, deadlock-free, first-come-first-served]
// rank: 2

import { isolated, Shared } from "../memory";
import { policy } from "../policy";
import { QueueNode, recall, remember } from "./held-nodes";

const NO_TAIL: usize = 0;

/** This thread's nodes that are in no queue. */
let spare: QueueNode | null = null;

function takeNode(lock: usize): QueueNode {
  let node = spare;
  if (node === null) node = isolated<QueueNode>("lock queue node");
  spare = node.nextOwned;
  remember(node, lock);
  return node;
}

/** Finds this thread's node for the lock, and makes it spare. */
function returnNode(lock: usize): QueueNode {
  const node = recall(lock);
  node.nextOwned = spare;
  spare = node;
  return node;
}

@final
@unmanaged
export class McsLock extends Shared<usize> {
  acquire(): void {
    const node = takeNode(this.address);
    node.successor.storePlain(null);
    const tail = this.swap(changetype<usize>(node));
    if (tail === NO_TAIL) return;
    node.mustWait.storePlain(1);
    changetype<QueueNode>(tail).successor.storeRelease(node);
    for (let round: u32 = 0; node.mustWait.loadAcquire() !== 0; round++) policy.wait(round);
  }

  release(): void {
    const node = returnNode(this.address);
    let successor = node.successor.loadAcquire();
    if (successor === null && this.cas(changetype<usize>(node), NO_TAIL)) return;
    // A thread has taken the tail from us. It may not have linked itself in yet.
    for (let round: u32 = 0; successor === null; round++) {
      policy.wait(round);
      successor = node.successor.loadAcquire();
    }
    changetype<QueueNode>(successor).mustWait.storeRelease(0);
  }

  @inline isHeld(): bool {
    return this.load() !== NO_TAIL;
  }
}
