// The balancing that makes bst/logical-ordering.ts the relaxed AVL tree of the same paper.
// Rotations leave the list alone, so finds need know nothing of them.
//
//           node            child
//           /  \             /  \
//       child   c    -->    a   node        A node records the heights of both its subtrees,
//        /  \                   /  \        so its own lock is enough to judge its balance.
//       a    b                 b    c
//
// After an update, a thread climbs hand over hand, rotating and reporting heights, until nothing
// changes. A rotation needs a child's lock, against the locking order: if that is taken, the
// thread lets go of everything, and comes back once it is free. It stays responsible for the node
// meanwhile, unless the node is removed, when the remover takes over.
//
// Departures: a climber holds a node and its parent, where the paper's holds a node and its child.
// If a rotation leaves a node out of balance, its locks are released and taken again.
//
// --- algorithm
// id: avl/logical-ordering
// about: Drachsler, Vechev and Yahav's relaxed AVL tree, with a list for lock-free finds
// source: >
//   Drachsler, Vechev and Yahav, Practical Concurrent Binary Search Trees via Logical Ordering,
//   2014
// guarantees: [linearizable, deadlock-free]
// remarks: Finds are lock-free. With no update running, it is a strict AVL tree.
// class: bst/logical-ordering#LogicalOrderingTree<AvlBalancer>
// verify:
//   from: bst/node

import { Balancer, OrderedNode } from "../bst/ordered-node";
import { check } from "../memory";

/** The child that this thread's last rotation moved down and left locked, if it was a double. */
let lowered: OrderedNode | null = null;
/** The node whose lock this thread last tried for on the way down. */
let obstacle: OrderedNode = changetype<OrderedNode>(0);

@final
export class AvlBalancer implements Balancer {
  @inline afterInsert(parent: OrderedNode, isLeft: bool): void {
    report(parent, isLeft, 1);
  }

  afterSplice(parent: OrderedNode, isLeft: bool, removed: OrderedNode): void {
    const height = heightOf(removed) - 1;
    removed.treeLock.release();
    report(parent, isLeft, height);
  }

  afterMove(
    heir: OrderedNode,
    oldParent: OrderedNode,
    removed: OrderedNode,
    parent: OrderedNode,
  ): void {
    const heightLeftBehind = heir.rightHeight.loadPlain();
    heir.leftHeight.storePlain(removed.leftHeight.loadPlain());
    heir.rightHeight.storePlain(removed.rightHeight.loadPlain());
    // Another thread may have been coming back to the removed node.
    const recorded = parent.childHeight(parent.hasOnLeft(heir)).loadPlain();
    const inheritsWork = !isBalanced(heir) || recorded !== heightOf(heir);
    removed.treeLock.release();
    parent.treeLock.release();
    if (oldParent === removed) report(heir, false, heightLeftBehind);
    else {
      heir.treeLock.release();
      report(oldParent, true, heightLeftBehind);
    }
    // Unreached: with --quick. Another thread must be between two steps of its own climb.
    if (inheritsWork) revisit(heir);
  }

  audit(node: OrderedNode, leftHeight: u32, rightHeight: u32): void {
    check(u32(node.leftHeight.load()) === leftHeight, "a recorded height is wrong");
    check(u32(node.rightHeight.load()) === rightHeight, "a recorded height is wrong");
    check(isBalanced(node), "a node is out of balance");
  }
}

// A function that is given a node expects its tree lock to be held, unless it says otherwise.

function heightOf(node: OrderedNode): u16 {
  return max(node.leftHeight.loadPlain(), node.rightHeight.loadPlain()) + 1;
}

/** How much taller the node is on one side than on the other. */
function lean(node: OrderedNode, isLeft: bool): i32 {
  return i32(node.childHeight(isLeft).loadPlain()) - i32(node.childHeight(!isLeft).loadPlain());
}

function isBalanced(node: OrderedNode): bool {
  return abs(lean(node, true)) <= 1;
}

/** Notes the height of a subtree. Returns whether the node now needs a climber. */
function record(node: OrderedNode, isLeft: bool, height: u16): bool {
  const before = heightOf(node);
  node.childHeight(isLeft).storePlain(height);
  return heightOf(node) !== before || !isBalanced(node);
}

/** Notes the height of a subtree, deals with what follows, and releases the node. */
function report(node: OrderedNode, isLeft: bool, height: u16): void {
  if (record(node, isLeft, height)) climb(node);
  else node.treeLock.release();
}

/** Locks a node that we are responsible for. False, with no lock, if it has been removed. */
function relock(node: OrderedNode): bool {
  node.treeLock.acquire();
  if (node.isRemoved.loadAcquire() === 0) return true;
  node.treeLock.release();
  return false;
}

/** For a thread that holds no lock. */
// Unreached: with --quick. It takes several updates that pile up under one node.
function revisit(node: OrderedNode): void {
  if (relock(node)) climb(node);
}

/** Balances the node and its ancestors as far as is needed, and releases it. */
function climb(start: OrderedNode): void {
  let node = start;
  while (node.parent.loadAcquire() !== null) {
    const parent = node.lockParent();
    const isLeft = parent.hasOnLeft(node);
    if (!isBalanced(node)) {
      const top = tryRotate(parent, isLeft, node);
      if (top === null) {
        parent.treeLock.release();
        node.treeLock.release();
        obstacle.awaitTreeLock();
        if (relock(node)) continue;
        return;
      }
      // Unreached: with --quick. See `settle`.
      if (!settle(parent, top, node)) return;
      node = top;
    }
    const goesOn = record(parent, isLeft, heightOf(node));
    node.treeLock.release();
    node = parent;
    if (!goesOn) break;
  }
  node.treeLock.release();
}

function tryLockBelow(unlocked: OrderedNode): bool {
  obstacle = unlocked;
  return unlocked.treeLock.tryAcquire();
}

/** Rotates at the node, once or twice. Returns what took its place, locked; or null if it cannot. */
function tryRotate(parent: OrderedNode, isLeft: bool, node: OrderedNode): OrderedNode | null {
  const leansLeft = lean(node, true) > 0;
  const child = changetype<OrderedNode>(node.child(leansLeft).loadPlain());
  if (!tryLockBelow(child)) return null;
  let top = child;
  lowered = null;
  if (lean(child, leansLeft) < 0) {
    top = changetype<OrderedNode>(child.child(!leansLeft).loadPlain());
    if (!tryLockBelow(top)) {
      child.treeLock.release();
      return null;
    }
    lift(top, !leansLeft, child);
    lowered = child;
  }
  lift(top, leansLeft, node);
  parent.adopt(isLeft, top);
  return top;
}

/** Makes `node` a child of `child`, which was on its `isLeft` side. The caller links `child`. */
function lift(child: OrderedNode, isLeft: bool, node: OrderedNode): void {
  node.adopt(isLeft, child.child(!isLeft).loadPlain());
  node.childHeight(isLeft).storePlain(child.childHeight(!isLeft).loadPlain());
  child.adopt(!isLeft, node);
  child.childHeight(!isLeft).storePlain(heightOf(node));
}

/**
 * Releases the nodes that a rotation moved down. If other updates had piled up, one rotation may
 * not be enough: then this releases `top` and `parent` too, finishes the work, and returns false.
 */
// Unreached: with --quick. Its second half takes several updates that pile up under one node.
function settle(parent: OrderedNode, top: OrderedNode, node: OrderedNode): bool {
  const child = lowered;
  const isSettled = isBalanced(top) && isBalanced(node) && (child === null || isBalanced(child));
  if (child !== null) child.treeLock.release();
  node.treeLock.release();
  if (isSettled) return true;
  top.treeLock.release();
  parent.treeLock.release();
  if (child !== null) revisit(child);
  revisit(node);
  revisit(top);
  return false;
}
