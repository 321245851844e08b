// The relaxed balancing of the optimistic AVL tree. See optimistic.ts.
//
// A node's state is judged without locks, from its own fields and its children's heights. A thread
// that changes any of those judges the node afterwards, so the last change never goes unseen.
// That needs its stores to precede its loads: the loads here are sequentially consistent, and each
// change is either such a store or is followed by a fence.

import { fence, retire } from "../memory";
import { policy } from "../policy";
import { AvlNode, ONE_SHRINK, SHRINKING, UNLINKED } from "./optimistic-node";

const enum Damage {
  None,
  WrongHeight,
  Unbalanced,
  /** It holds no key, and has too few children to be needed for routing. */
  Redundant,
}

function heightOf(node: AvlNode | null): i32 {
  return node === null ? 0 : node.height.load();
}

/** How much taller the node is on one side than on the other. */
function lean(node: AvlNode, isLeft: bool): i32 {
  return heightOf(node.child(isLeft).load()) - heightOf(node.child(!isLeft).load());
}

function updateHeight(node: AvlNode): void {
  // Sequentially consistent: the parent is judged next, by the sibling's height too.
  node.height.store(max(heightOf(node.left.load()), heightOf(node.right.load())) + 1);
}

function damageOf(node: AvlNode): Damage {
  if (node.isUnlinked()) return Damage.None;
  const left = node.left.load();
  const right = node.right.load();
  if ((left === null || right === null) && node.isPresent.load() === 0) return Damage.Redundant;
  const leftHeight = heightOf(left);
  const rightHeight = heightOf(right);
  if (abs(leftHeight - rightHeight) > 1) return Damage.Unbalanced;
  return node.height.load() === max(leftHeight, rightHeight) + 1 ? Damage.None : Damage.WrongHeight;
}

/** Repairs a node and whatever that damages in turn. The caller holds no lock. */
export function repair(start: AvlNode): void {
  let node = start;
  let hasNewHeight = false;
  while (node.parent.load() !== null) {
    const damage = damageOf(node);
    if (damage === Damage.WrongHeight) {
      node.lock.acquire();
      updateHeight(node);
      node.lock.release();
      hasNewHeight = true;
    } else if (damage !== Damage.None) {
      restructure(node);
    } else if (hasNewHeight) {
      node = changetype<AvlNode>(node.parent.load());
      hasNewHeight = false;
    } else return;
  }
}

function restructure(node: AvlNode): void {
  const parent = node.lockWithParent();
  if (parent === null) {
    policy.retry();
    return;
  }
  const damage = damageOf(node);
  if (damage === Damage.Unbalanced) rebalance(parent, node);
  else if (damage === Damage.Redundant) unlink(parent, node);
  else {
    node.lock.release();
    parent.lock.release();
  }
}

/** Splices out a node that has no key and at most one child. Releases both locks. */
export function unlink(parent: AvlNode, node: AvlNode): void {
  const left = node.left.load();
  // First, so that no search enters the node once keys may be added behind its back.
  node.version.storeRelease(UNLINKED);
  parent.replaceChild(node, left !== null ? left : node.right.load());
  node.lock.release();
  parent.lock.release();
  retire(node);
  fence(); // Before the new links are judged.
  repair(parent);
}

/** Rotates at the node, once or twice. Releases both locks. */
function rebalance(parent: AvlNode, node: AvlNode): void {
  const leansLeft = lean(node, true) > 0;
  const child = node.child(leansLeft).load();
  let grandchild: AvlNode | null = null;
  // The children's heights are not ours to hold still, so the lean may have gone.
  if (child !== null) {
    child.lock.acquire();
    if (lean(node, leansLeft) > 1) {
      if (lean(child, leansLeft) < 0) grandchild = child.child(!leansLeft).load();
      if (grandchild === null) rotate(parent, node, child, leansLeft);
      else {
        grandchild.lock.acquire();
        rotate(node, child, grandchild, !leansLeft);
        rotate(parent, node, grandchild, leansLeft);
        grandchild.lock.release();
      }
    }
    child.lock.release();
  }
  node.lock.release();
  parent.lock.release();

  fence(); // Before the new links are judged.
  repair(node);
  if (child !== null) repair(child);
  if (grandchild !== null) repair(grandchild);
  repair(parent);
}

/** Lifts `child`, which is on the node's `isLeft` side, into the node's place. */
function rotate(parent: AvlNode, node: AvlNode, child: AvlNode, isLeft: bool): void {
  const version = node.version.load();
  node.version.storeRelease(version | SHRINKING);
  // The link out of the shrinking node changes first and the link into it last, so a search that
  // never meets the node is never misled.
  node.replaceChild(child, child.child(!isLeft).load());
  child.child(!isLeft).storeRelease(node);
  node.parent.storeRelease(child);
  parent.replaceChild(node, child);
  updateHeight(node);
  updateHeight(child);
  node.version.storeRelease(version + ONE_SHRINK);
}
