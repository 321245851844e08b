// The CLH queue lock. The lock is one word, the tail of a queue that has no links: each thread
// knows only the node before its own.
//
//     [holder's] <- waiter [its own] <- waiter [its own] <- lock
//
// A waiter spins on its predecessor's node, so a release is one store and disturbs one thread. The
// node then belongs to the waiter. As with MCS, a waiter that loses its processor holds up the rest.
//
// Departures: the papers' free lock keeps a node. Here a lock may lie in a list node that is freed,
// so a holder with no successor takes its node back by a CAS, and a free lock is zero. A thread
// frees its predecessor's node and allocates its next, where the papers' reuses it; the allocator
// hands back the same block.
//
// --- lock
// id: clh
// about: a queue in which each waiter spins on its predecessor's node
// source: Craig, 1993; Magnusson, Landin and Hagersten, 1994
// guarantees: [mutual-exclusion, deadlock-free, first-come-first-served]
// rank: 6

import { allocate, release, Shared } from "../memory";
import { PADDING } from "../memory/layout";
import { policy } from "../policy";
import { QueueNode, recall, remember } from "./held-nodes";

const NO_TAIL: usize = 0;

@final
@unmanaged
export class ClhLock extends Shared<usize> {
  acquire(): void {
    const node = changetype<QueueNode>(allocate(PADDING));
    remember(node, this.address);
    node.mustWait.storePlain(1);
    const tail = this.swap(changetype<usize>(node));
    if (tail === NO_TAIL) return;
    const pred = changetype<QueueNode>(tail);
    for (let round: u32 = 0; pred.mustWait.loadAcquire() !== 0; round++) policy.wait(round);
    release(tail, PADDING);
  }

  release(): void {
    const node = recall(this.address);
    const own = changetype<usize>(node);
    if (this.loadAcquire() === own && this.cas(own, NO_TAIL)) release(own, PADDING);
    else node.mustWait.storeRelease(0);
  }

  @inline isHeld(): bool {
    return this.load() !== NO_TAIL;
  }
}
