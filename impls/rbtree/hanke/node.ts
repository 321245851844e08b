// The nodes of Hanke's tree, and how they are locked and rotated.
//
// A node's lock guards its two links, and the `parent`, `color` and `value` of its children. A node
// is removed, or turned red, only under its own lock as well. A thread that holds locks waits only
// for a child of a node that it holds, so it never waits in a cycle.

import { SpinLock } from "../../locks/spin-lock";
import { retire, Shared } from "../../memory";

export const enum Color {
  Black,
  /** Black, and counted twice: its subtree is one black node short. */
  UpOut,
  /** Its parent is not red. */
  Red,
  /** Red, and its parent may be red too. */
  UpIn,
}

export function isRed(color: Color): bool {
  return color >= Color.Red;
}

/** What a node adds to the paths through it. All paths from the root to a leaf weigh the same. */
export function weightOf(color: Color): u32 {
  return isRed(color) ? 0 : color === Color.Black ? 1 : 2;
}

export const LEFT: u32 = 0;
export const RIGHT: u32 = 1;

export function opposite(side: u32): u32 {
  return side ^ 1;
}

/** The key of the head, whose left child is the root. */
export const HEAD_KEY: u32 = u32.MAX_VALUE;

@final
@unmanaged
export class TreeNode {
  /** Fixed. In an inner node: smaller keys lie to the left, and all others to the right. */
  readonly key!: Shared<u32>;
  /** Both links are null in a leaf, and frozen once the node is removed. */
  readonly left!: Shared<TreeNode | null>;
  readonly right!: Shared<TreeNode | null>;
  /** Only a leaf has one. */
  readonly value!: Shared<u32>;
  /** Null in the head and in a removed node. */
  readonly parent!: Shared<TreeNode | null>;
  /** The head, the root and the leaves are never red. */
  readonly color!: Shared<Color>;
  readonly lock!: SpinLock;

  constructor(key: u32) {
    this.key.storePlain(key);
  }

  @inline link(side: u32): Shared<TreeNode | null> {
    return select<Shared<TreeNode | null>>(this.right, this.left, side === RIGHT);
  }

  @inline sideFor(key: u32): u32 {
    return u32(key >= this.key.loadPlain());
  }

  @inline isHead(): bool {
    return this.key.loadPlain() === HEAD_KEY;
  }

  // The rest need the lock that guards what they read.

  @inline child(side: u32): TreeNode {
    return changetype<TreeNode>(this.link(side).loadPlain());
  }

  @inline sideOf(child: TreeNode): u32 {
    return u32(this.left.loadPlain() !== child);
  }

  @inline above(): TreeNode {
    return changetype<TreeNode>(this.parent.loadPlain());
  }
}

/** The most is for a double rotation: three nodes, and the one they hang from. */
const held = new StaticArray<usize>(4);
let heldCount: i32 = 0;

/** Locks a child of a held node, or any node if none is held. */
export function hold(node: TreeNode): void {
  node.lock.acquire();
  held[heldCount++] = changetype<usize>(node);
}

/**
 * Locks the `count` nearest ancestors of a node, or all it has, from the top down. False if they
 * have changed meanwhile, or the node is removed. Either way the caller must `releaseAll`.
 */
export function holdAbove(node: TreeNode, count: u32): bool {
  const parent = node.parent.loadAcquire();
  if (parent === null) return false;
  if (count > 1 && !parent.isHead() && !holdAbove(parent, count - 1)) return false;
  hold(parent);
  return node.parent.loadAcquire() === parent;
}

export function releaseAll(): void {
  for (let index = 0; index < heldCount; index++) changetype<TreeNode>(held[index]).lock.release();
  heldCount = 0;
}

/** Tells whoever still has the node that it is no longer in the tree. */
export function remove(node: TreeNode): void {
  node.parent.storeRelease(null);
  retire(node);
}

/** Puts a child of `node` in its place. `above` is the parent of `node`, and both are held. */
export function promote(above: TreeNode, node: TreeNode, child: TreeNode): void {
  above.link(above.sideOf(node)).storeRelease(child);
  child.parent.storeRelease(above);
  remove(node);
}

/**
 * Lifts `riser` over its parent `node`, which sinks and takes `color`. Those two and `above` are
 * held. What sinks is a copy: a search that stands on `node` must still find all the keys it had.
 */
export function rotate(above: TreeNode, node: TreeNode, riser: TreeNode, color: Color): void {
  const side = node.sideOf(riser);
  const inner = riser.child(opposite(side));
  const outer = node.child(opposite(side));
  const copy = new TreeNode(node.key.loadPlain());
  copy.link(side).storePlain(inner);
  copy.link(opposite(side)).storePlain(outer);
  copy.parent.storePlain(riser);
  copy.color.storePlain(color);
  // Its children lead to the copy before the tree does, so it must be locked until then.
  copy.lock.acquire();
  inner.parent.storeRelease(copy);
  outer.parent.storeRelease(copy);
  riser.link(opposite(side)).storeRelease(copy);
  promote(above, node, riser);
  copy.lock.release();
}
