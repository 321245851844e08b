// The rebalancing steps of Hanke's tree. Each locks a few nodes, and either settles a request or
// moves it nearer the root. The thread that makes or moves a request follows it until it is gone.
//
// A step may settle another thread's request in passing. It waits for one that is in its way, but
// an up-in waits only for an up-in above it, and an up-out only for an up-in or an up-out above it.
// So some request can always move.

import { counter } from "../../memory";
import { policy } from "../../policy";
import {
  Color,
  hold,
  holdAbove,
  isRed,
  opposite,
  releaseAll,
  rotate,
  TreeNode,
  weightOf,
} from "./node";

const steps = counter("rebalancing_steps");

/** Colours a child of the held `parent`. Returns it if it now has a request. */
export function weigh(node: TreeNode, parent: TreeNode, weight: u32): TreeNode | null {
  // The root lies on every path, so it can gain or shed weight freely.
  let color = Color.Black;
  if (weight !== 1 && !parent.isHead()) {
    if (weight > 1) color = Color.UpOut;
    else color = isRed(parent.color.loadAcquire()) ? Color.UpIn : Color.Red;
  }
  if (node.color.loadPlain() !== color) node.color.storeRelease(color);
  return color === Color.UpIn || color === Color.UpOut ? node : null;
}

/** Gives up all locks, and waits until the node is rid of the request. */
export function waitOut(node: TreeNode, request: Color): void {
  releaseAll();
  for (
    let round: u32 = 0;
    node.color.loadAcquire() === request && node.parent.loadAcquire() !== null;
    round++
  ) {
    policy.wait(round);
  }
}

/** Follows the node's request, if it has one, until it is settled. No lock may be held. */
export function rebalance(start: TreeNode | null): void {
  let node = start;
  while (node !== null && node.parent.loadAcquire() !== null) {
    const request = node.color.loadAcquire();
    if (request !== Color.UpIn && request !== Color.UpOut) return;
    if (holdAbove(node, request === Color.UpIn ? 3 : 2) && node.color.loadPlain() === request) {
      steps.increment();
      node = request === Color.UpIn ? stepUpIn(node) : stepUpOut(node);
      releaseAll();
    } else {
      releaseAll();
      policy.retry();
    }
  }
}

/** Three ancestors are held. Returns the node to go on with. */
function stepUpIn(node: TreeNode): TreeNode | null {
  const parent = node.above();
  if (!isRed(parent.color.loadPlain())) return weigh(node, parent, 0);
  const grandparent = parent.above();
  const weight = weightOf(grandparent.color.loadPlain());
  if (weight === 0) {
    waitOut(parent, Color.UpIn);
    return node;
  }
  const top = grandparent.above();
  const side = grandparent.sideOf(parent);
  const uncle = grandparent.child(opposite(side));
  if (isRed(uncle.color.loadPlain())) {
    // The grandparent hands one black down to both its children.
    parent.color.storeRelease(Color.Black);
    uncle.color.storeRelease(Color.Black);
    node.color.storeRelease(Color.Red);
    return weigh(grandparent, top, weight - 1);
  }
  // The middle key of the three rises, and takes over the grandparent's weight.
  let riser = parent;
  if (parent.child(side) === node) {
    node.color.storeRelease(Color.Red);
  } else {
    hold(node);
    rotate(grandparent, parent, node, Color.Red);
    riser = node;
  }
  rotate(top, grandparent, riser, Color.Red);
  return weigh(riser, top, weight);
}

/** Two ancestors are held. Returns the node to go on with. */
function stepUpOut(node: TreeNode): TreeNode | null {
  const parent = node.above();
  const top = parent.above();
  const weight = weightOf(parent.color.loadPlain());
  const side = parent.sideOf(node);
  const sibling = parent.child(opposite(side));
  const siblingColor = sibling.color.loadPlain();
  if (weight > 1 || siblingColor === Color.UpIn) {
    // Unreached: with --quick. It takes two deletions whose requests meet, one above the other.
    if (weight > 1) waitOut(parent, Color.UpOut);
    else waitOut(sibling, Color.UpIn);
    return node;
  }
  // Unreached: with --quick. It takes two deletions whose requests meet side by side.
  if (siblingColor === Color.UpOut) {
    // Both sides are short, so the two requests merge.
    node.color.storeRelease(Color.Black);
    sibling.color.storeRelease(Color.Black);
    return weigh(parent, top, weight + 1);
  }
  hold(sibling);
  if (siblingColor === Color.Red) {
    // The parent is black. After this, the node has a red parent and a new sibling.
    sibling.color.storeRelease(Color.Black);
    rotate(top, parent, sibling, Color.Red);
    return node;
  }
  node.color.storeRelease(Color.Black);
  const nearNephew = sibling.child(side);
  const farNephew = sibling.child(opposite(side));
  let riser = sibling;
  if (isRed(farNephew.color.loadPlain())) {
    farNephew.color.storeRelease(Color.Black);
  } else if (isRed(nearNephew.color.loadPlain())) {
    hold(nearNephew);
    rotate(parent, sibling, nearNephew, Color.Black);
    riser = nearNephew;
  } else {
    // There is no red node to borrow: shorten the other side too, and pass the lack upwards.
    sibling.color.storeRelease(Color.Red);
    return weigh(parent, top, weight + 1);
  }
  rotate(top, parent, riser, Color.Black);
  return weigh(riser, top, weight);
}
