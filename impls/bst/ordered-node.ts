// The node of the logical-ordering trees, which is in a search tree and a sorted list at once.

import { SpinLock } from "../locks/spin-lock";
import { Shared } from "../memory";
import { policy } from "../policy";

@final
@unmanaged
export class OrderedNode {
  readonly key!: Shared<i32>;
  // The tree. A node's parent changes only under the tree locks of the old parent and the new.
  readonly left!: Shared<OrderedNode | null>;
  readonly right!: Shared<OrderedNode | null>;
  /** Set under both of the node's locks, and never cleared. */
  readonly isRemoved!: Shared<u32>;
  // The list.
  readonly pred!: Shared<OrderedNode | null>;
  readonly succ!: Shared<OrderedNode | null>;
  readonly parent!: Shared<OrderedNode | null>;
  /** Guards the keys above this node's, up to and including its successor's. */
  readonly succLock!: SpinLock;
  /** Guards the two children and their heights. */
  readonly treeLock!: SpinLock;
  // What the subtrees' heights were last reported to be. Only the AVL tree keeps them.
  readonly leftHeight!: Shared<u16>;
  readonly rightHeight!: Shared<u16>;

  constructor(key: i32) {
    this.key.storePlain(key);
  }

  @inline child(isLeft: bool): Shared<OrderedNode | null> {
    return select(this.left, this.right, isLeft);
  }

  @inline childHeight(isLeft: bool): Shared<u16> {
    return select(this.leftHeight, this.rightHeight, isLeft);
  }

  @inline predecessor(): OrderedNode {
    return changetype<OrderedNode>(this.pred.loadAcquire());
  }

  @inline successor(): OrderedNode {
    return changetype<OrderedNode>(this.succ.loadAcquire());
  }

  @inline hasOnLeft(child: OrderedNode): bool {
    return this.left.loadPlain() === child;
  }

  @inline adopt(isLeft: bool, child: OrderedNode | null): void {
    this.child(isLeft).storeRelease(child);
    if (child !== null) child.parent.storeRelease(this);
  }

  /** Takes the parent's tree lock if it is free, and returns the parent. */
  tryLockParent(): OrderedNode | null {
    const parent = changetype<OrderedNode>(this.parent.loadAcquire());
    if (!parent.treeLock.tryAcquire()) return null;
    if (this.parent.loadAcquire() === parent) return parent;
    parent.treeLock.release();
    return null;
  }

  /**
   * For a thread that failed to get this lock from above, and has let go of its own. The holder may
   * be on its way up: coming back any sooner could keep it out for ever.
   */
  awaitTreeLock(): void {
    for (let round: u32 = 0; this.treeLock.isHeld(); round++) policy.wait(round);
    policy.retry();
  }

  lockParent(): OrderedNode {
    let parent = this.tryLockParent();
    for (let round: u32 = 0; parent === null; round++) {
      policy.wait(round);
      parent = this.tryLockParent();
    }
    return changetype<OrderedNode>(parent);
  }
}

/** What a logical-ordering tree does about its shape, once an update has changed it. */
export interface Balancer {
  /** `parent` has a new leaf. Releases its tree lock. */
  afterInsert(parent: OrderedNode, isLeft: bool): void;
  /** `parent` has taken the only subtree of `removed`. Releases the tree locks of both. */
  afterSplice(parent: OrderedNode, isLeft: bool, removed: OrderedNode): void;
  /**
   * `heir` has left `oldParent`, which may be `removed` itself, for the place of `removed` under
   * `parent`. Releases the tree locks of them all.
   */
  afterMove(
    heir: OrderedNode,
    oldParent: OrderedNode,
    removed: OrderedNode,
    parent: OrderedNode,
  ): void;
  /** Checks a node of the quiet tree against the true heights of its subtrees. */
  audit(node: OrderedNode, leftHeight: u32, rightHeight: u32): void;
}
