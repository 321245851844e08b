// The logical-ordering tree. Every node is in a search tree and in a sorted, doubly linked list.
// The list says what the set holds; the tree is only a quick way to get near a key.
//
//              +inf
//              /
//             5             -inf <-> 2 <-> 5 <-> 8 <-> +inf
//            / \
//           2   8
//
// A find takes no lock and never restarts: if an update sends it astray in the tree, it makes up
// the distance in the list. An update locks the interval of the list that its key falls in, and
// then the tree nodes it changes. Intervals are locked in ascending order. Tree locks are waited
// for only on the way up, and tried on the way down. A node with two children is replaced by its
// successor at once, so no deleted node lingers.
//
// Departures: an insertion writes the predecessor's link before the successor's, and an update
// keeps its interval until the tree agrees with the list. The authors' code does neither, which
// lets a find miss a key that is present. The second also stops a node in the tree from pointing
// to a neighbour that epochs have reclaimed. A deletion does not lock the child that it moves up.
//
// --- algorithm
// id: bst/logical-ordering
// about: Drachsler, Vechev and Yahav's unbalanced tree, with a list for lock-free finds
// source: >
//   Drachsler, Vechev and Yahav, Practical Concurrent Binary Search Trees via Logical Ordering,
//   2014
// guarantees: [linearizable, deadlock-free]
// remarks: Finds are lock-free.
// class: LogicalOrderingTree<Unbalanced>
// verify:
//   from: bst/node

import { Census } from "../harness/tally";
import { check, retire } from "../memory";
import { policy } from "../policy";
import { IntSet } from "../workloads/set";
import { Balancer, OrderedNode } from "./ordered-node";

@final
export class LogicalOrderingTree<B extends Balancer> implements IntSet {
  /** The list's first node. It is not in the tree. */
  private readonly lowest: OrderedNode = new OrderedNode(-1);
  /** The list's last node, and the only one in the tree with no parent. */
  private readonly root: OrderedNode = new OrderedNode(i32.MAX_VALUE);
  private readonly balancer: B = instantiate<B>();

  constructor() {
    this.lowest.succ.storePlain(this.root);
    this.root.pred.storePlain(this.lowest);
    // So that it never seems to have room for a child.
    this.lowest.right.storePlain(this.root);
  }

  /** The node with the key, or the last on the way to it. */
  @inline private search(key: i32): OrderedNode {
    let node = this.root;
    let child = node.left.loadAcquire();
    while (child !== null) {
      node = child;
      const nodeKey = node.key.loadPlain();
      if (nodeKey === key) break;
      child = node.child(key < nodeKey).loadAcquire();
    }
    return node;
  }

  find(key: u32): bool {
    let node = this.search(key);
    let nodeKey = node.key.loadPlain();
    for (; nodeKey > i32(key); nodeKey = node.key.loadPlain()) node = node.predecessor();
    for (; nodeKey < i32(key); nodeKey = node.key.loadPlain()) node = node.successor();
    // A hit is linearized at this load; a miss, at a moment when the last link passed the key by.
    return nodeKey === i32(key) && node.isRemoved.loadAcquire() === 0;
  }

  /** Locks the interval that holds `key`, and returns the node at its lower end. */
  private lockInterval(key: i32): OrderedNode {
    while (true) {
      const near = this.search(key);
      const pred = near.key.loadPlain() < key ? near : near.predecessor();
      pred.succLock.acquire();
      const isBelow = pred.isRemoved.loadAcquire() === 0 && pred.key.loadPlain() < key;
      if (isBelow && key <= pred.successor().key.loadPlain()) return pred;
      pred.succLock.release();
      policy.retry();
    }
  }

  insert(key: u32): bool {
    policy.begin(changetype<usize>(this));
    const pred = this.lockInterval(key);
    const succ = pred.successor();
    const isAbsent = succ.key.loadPlain() !== i32(key);
    if (isAbsent) this.link(new OrderedNode(key), pred, succ);
    else pred.succLock.release();
    policy.end();
    return isAbsent;
  }

  private link(node: OrderedNode, pred: OrderedNode, succ: OrderedNode): void {
    const parent = lockVacancy(pred, succ);
    node.pred.storePlain(pred);
    node.succ.storePlain(succ);
    node.parent.storePlain(parent);
    pred.succ.storeRelease(node); // The linearization point.
    succ.pred.storeRelease(node);
    parent.child(parent === succ).storeRelease(node);
    pred.succLock.release();
    this.balancer.afterInsert(parent, parent === succ);
  }

  delete(key: u32): bool {
    policy.begin(changetype<usize>(this));
    const pred = this.lockInterval(key);
    const node = pred.successor();
    const isPresent = node.key.loadPlain() === i32(key);
    if (isPresent) this.unlink(node, pred);
    else pred.succLock.release();
    policy.end();
    return isPresent;
  }

  private unlink(node: OrderedNode, pred: OrderedNode): void {
    node.succLock.acquire();
    const succ = node.successor();
    const succParent = lockForRemoval(node, succ);
    const parent = node.lockParent();
    const isLeft = parent.hasOnLeft(node);
    node.isRemoved.storeRelease(1); // The linearization point.
    succ.pred.storeRelease(pred);
    pred.succ.storeRelease(succ);

    if (succParent === null) {
      const left = node.left.loadPlain();
      parent.adopt(isLeft, left !== null ? left : node.right.loadPlain());
    } else {
      if (succParent !== node) {
        succParent.adopt(true, succ.right.loadPlain());
        succ.adopt(false, node.right.loadPlain());
      }
      succ.adopt(true, node.left.loadPlain());
      parent.adopt(isLeft, succ);
    }
    node.succLock.release();
    pred.succLock.release();

    if (succParent === null) this.balancer.afterSplice(parent, isLeft, node);
    else this.balancer.afterMove(succ, succParent, node, parent);
    retire(node);
  }

  audit(census: Census): void {
    audited = this.lowest;
    this.auditSubtree(this.root.left.load(), this.root, census);
    auditNextInOrder(this.root);
    check(!this.lowest.succLock.isHeld(), "a lock was never released");
  }

  /** Returns its height. */
  private auditSubtree(node: OrderedNode | null, parent: OrderedNode, census: Census): u32 {
    if (node === null) return 0;
    check(node.parent.load() === parent, "a node names the wrong parent");
    const leftHeight = this.auditSubtree(node.left.load(), node, census);
    auditNextInOrder(node);
    census.found(node.key.load());
    const rightHeight = this.auditSubtree(node.right.load(), node, census);
    this.balancer.audit(node, leftHeight, rightHeight);
    return max(leftHeight, rightHeight) + 1;
  }
}

/** Of two neighbours, one always has room for a child between them. Locks it and returns it. */
function lockVacancy(pred: OrderedNode, succ: OrderedNode): OrderedNode {
  while (true) {
    const isLeft = pred.right.loadAcquire() !== null;
    const parent = isLeft ? succ : pred;
    parent.treeLock.acquire();
    if (parent.child(isLeft).loadAcquire() === null) return parent;
    // A rotation has moved the vacancy to the other.
    parent.treeLock.release(); // Unreached: with --quick. It must come between look and lock.
    policy.retry(); // Unreached: likewise.
  }
}

/**
 * Takes the node's tree lock. If it has two children, also takes those of its successor and the
 * successor's parent, and returns that parent.
 */
function lockForRemoval(node: OrderedNode, succ: OrderedNode): OrderedNode | null {
  while (true) {
    node.treeLock.acquire();
    if (node.left.loadPlain() === null || node.right.loadPlain() === null) return null;
    const succParent = node.right.loadPlain() === succ ? node : succ.tryLockParent();
    if (succParent !== null) {
      if (succ.treeLock.tryAcquire()) return succParent;
      // Unreached: with --quick. Another thread must hold a deep successor, and not its parent.
      if (succParent !== node) succParent.treeLock.release();
    }
    node.treeLock.release();
    const obstacle =
      succParent === null ? changetype<OrderedNode>(succ.parent.loadAcquire()) : succ;
    obstacle.awaitTreeLock();
  }
}

/** The audit's place in the list. */
let audited: OrderedNode = changetype<OrderedNode>(0);

function auditNextInOrder(node: OrderedNode): void {
  const pred = audited;
  check(pred.succ.load() === node && node.pred.load() === pred, "the list and the tree disagree");
  check(pred.key.load() < node.key.load(), "a key is out of order");
  check(node.isRemoved.load() === 0, "a removed node is still linked");
  check(!node.succLock.isHeld() && !node.treeLock.isHeld(), "a lock was never released");
  audited = node;
}

/** Leaves the tree as it falls, and only releases the locks. See also avl/logical-ordering.ts. */
@final
export class Unbalanced implements Balancer {
  @inline afterInsert(parent: OrderedNode, _isLeft: bool): void {
    parent.treeLock.release();
  }

  @inline afterSplice(parent: OrderedNode, _isLeft: bool, removed: OrderedNode): void {
    removed.treeLock.release();
    parent.treeLock.release();
  }

  afterMove(
    heir: OrderedNode,
    oldParent: OrderedNode,
    removed: OrderedNode,
    parent: OrderedNode,
  ): void {
    if (oldParent !== removed) oldParent.treeLock.release();
    heir.treeLock.release();
    removed.treeLock.release();
    parent.treeLock.release();
  }

  @inline audit(_node: OrderedNode, _leftHeight: u32, _rightHeight: u32): void {}
}
