// The nodes of Valois's list, and their reference counts, as corrected by Michael and Scott
// (Correction of a Memory Management Method for Lock-Free Data Structures, 1995).
//
// Every link and every local reference counts. A reader raises a node's count first and checks
// afterwards that the link still leads there, so it may raise the count of a free node, and bring
// it back to zero a second time. Whoever first brings a count to zero therefore sets a claim bit in
// the same CAS, and only that thread frees the node.

import { Shared } from "../memory";
import { Pool } from "../type-stable/pool";

/** In place of a key. */
export const AUXILIARY: u32 = u32.MAX_VALUE;

const CLAIMED: u32 = 1;
export const ONE_REFERENCE: u32 = 2;

@final
@unmanaged
export class ValoisNode {
  /** ONE_REFERENCE for each, plus CLAIMED while the node is free. */
  readonly count!: Shared<u32>;
  readonly next!: Shared<ValoisNode | null>;
  /** Fixed while anyone holds a reference. */
  readonly key!: Shared<u32>;
  /** Set once a cell is deleted: the cell that came before it. */
  readonly backLink!: Shared<ValoisNode | null>;
  /** Lists the nodes that one thread has claimed and is yet to free. */
  nextClaimed!: ValoisNode | null;

  @inline isAuxiliary(): bool {
    return this.key.loadPlain() === AUXILIARY;
  }

  /** Whether it has any reference but the caller's and that of the link which led there. */
  @inline isPinned(): bool {
    return this.count.loadAcquire() > 2 * ONE_REFERENCE;
  }

  /** Adds a reference to a node to which we already hold one. */
  @inline retain(): ValoisNode {
    this.count.fetchAdd(ONE_REFERENCE);
    return this;
  }

  /** Drops a reference. True if that leaves the node for us to free. */
  dropAndClaim(): bool {
    while (true) {
      const count = this.count.loadAcquire();
      const isLast = count === ONE_REFERENCE;
      if (this.count.cas(count, isLast ? CLAIMED : count - ONE_REFERENCE)) return isLast;
    }
  }
}

@final
export class ValoisNodes {
  private readonly pool: Pool<ValoisNode> = new Pool<ValoisNode>();

  /** A node with no links and one reference. */
  create(key: u32): ValoisNode {
    const node = this.pool.take();
    // Stale readers may be counting too, so the count is added to and not set.
    node.count.fetchAdd(ONE_REFERENCE - (node.count.loadAcquire() & CLAIMED));
    node.key.storePlain(key);
    node.next.storePlain(null);
    node.backLink.storePlain(null);
    return node;
  }

  /** Valois's SafeRead: a reference to where a link leads. The link must not be null. */
  follow(link: Shared<ValoisNode | null>): ValoisNode {
    while (true) {
      const node = changetype<ValoisNode>(link.loadAcquire());
      node.count.fetchAdd(ONE_REFERENCE);
      if (link.loadAcquire() === node) return node;
      this.release(node);
    }
  }

  /** A CAS on a link that keeps the counts right. We must hold references to both nodes. */
  swing(link: Shared<ValoisNode | null>, from: ValoisNode, to: ValoisNode): bool {
    const isSwung = link.cas(from, to.retain());
    this.release(isSwung ? from : to);
    return isSwung;
  }

  @inline release(node: ValoisNode): void {
    if (node.dropAndClaim()) this.free(node);
  }

  /** Freeing a node drops its links, which can free a chain too long to recurse along. */
  private free(first: ValoisNode): void {
    first.nextClaimed = null;
    let claimed: ValoisNode | null = first;
    while (claimed !== null) {
      const node: ValoisNode = claimed;
      claimed = dropLink(node.backLink, dropLink(node.next, node.nextClaimed));
      this.pool.give(node);
    }
  }
}

/** Returns the claimed nodes, and among them the link's target if that was its last reference. */
function dropLink(link: Shared<ValoisNode | null>, claimed: ValoisNode | null): ValoisNode | null {
  const target = link.loadPlain();
  if (target === null || !target.dropAndClaim()) return claimed;
  target.nextClaimed = claimed;
  return target;
}
