// The relaxed-balance red-black tree of Hanke, Ottmann and Soisalon-Soininen, the hand-made tree of
// Shalev's Figure 5.1. Keys lie in the leaves, and inner nodes only route.
//
//     head --> (5)            (black)  [red]  <leaf>
//             /   \
//           [3]   <5>         An update changes one link. If that upsets the balance, it leaves a
//          /   \              request on the node: up-in for a red child of a red node, up-out for
//        <1>   [4] up-in      a subtree that is one black node short. Requests are settled later,
//             /   \           by small steps that each lock at most four nodes (rebalance.ts).
//           <3>   <4>
//
// A search takes no lock. The range of keys below an inner node never shrinks, and a removed node
// keeps its links, so each node a search meets was on the path to its key at some moment during it.
//
// Departures. Shalev measured Fraser's code, but does not say whether the version whose searches
// couple read locks, or the one whose searches take none. As in the second:
// - There is no rebalancing process. Each update settles its own request before it returns, and
//   waits for requests that are in its way.
// - A rotation copies the node that sinks, so that searches need no locks. Epochs reclaim nodes.
// And it departs from Fraser's in turn:
// - A deletion unlinks its leaf at once. His first empties the leaf, and unlinks it afterwards.
// - A node's colour is guarded by its parent's lock, so leaves are never locked. His steps lock
//   every node whose colour they use, up to six, and with MCS locks where these are spin locks.
//
// --- algorithm
// id: rbtree/hanke
// about: >
//   Hanke's relaxed-balance red-black tree: a lock per node, searches without locks
// source: >
//   Hanke, Ottmann and Soisalon-Soininen, Relaxed Balanced Red-Black Trees, 1997; Hanke, The
//   Performance of Concurrent Red-Black Tree Algorithms, 1999
// guarantees: [linearizable, deadlock-free]

import { Census } from "../../harness/tally";
import { check } from "../../memory";
import { policy } from "../../policy";
import { ABSENT, IntMap, PRESENT } from "../../workloads/map";
import { IntSet } from "../../workloads/set";
import {
  Color,
  HEAD_KEY,
  hold,
  holdAbove,
  LEFT,
  opposite,
  promote,
  RIGHT,
  releaseAll,
  remove,
  TreeNode,
  weightOf,
} from "./node";
import { rebalance, waitOut, weigh } from "./rebalance";

/** The last leaf has this key and is never deleted, so every other leaf has a grandparent. */
const LAST_KEY: u32 = HEAD_KEY - 1;

/** The node through which this thread's last search reached its leaf. */
let foundParent: TreeNode = changetype<TreeNode>(0);

@final
export class HankeTree implements IntSet, IntMap {
  private readonly head: TreeNode = new TreeNode(HEAD_KEY);

  constructor() {
    const last = new TreeNode(LAST_KEY);
    last.parent.storePlain(this.head);
    this.head.left.storePlain(last);
  }

  /** An operation that changes nothing takes effect while this leaf is on the path to its key. */
  @inline private leafFor(key: u32): TreeNode {
    let parent = this.head;
    let node = changetype<TreeNode>(parent.left.loadAcquire());
    while (true) {
      const child = node.link(node.sideFor(key)).loadAcquire();
      if (child === null) break;
      parent = node;
      node = child;
    }
    foundParent = parent;
    return node;
  }

  find(key: u32): bool {
    return this.leafFor(key).key.loadPlain() === key;
  }

  get(key: u32): u32 {
    const leaf = this.leafFor(key);
    return leaf.key.loadPlain() === key ? leaf.value.loadAcquire() : ABSENT;
  }

  insert(key: u32): bool {
    return this.add(key, PRESENT, false);
  }

  put(key: u32, value: u32): bool {
    return this.add(key, value, true);
  }

  private add(key: u32, value: u32, replaces: bool): bool {
    let isNew: bool;
    let request: TreeNode | null = null;
    policy.begin(changetype<usize>(this));
    while (true) {
      const leaf = this.leafFor(key);
      const parent = foundParent;
      isNew = leaf.key.loadPlain() !== key;
      if (!isNew && !replaces) break;
      hold(parent);
      // If so, the parent is still in the tree, and therefore still on the path to the key.
      if (leaf.parent.loadAcquire() === parent) {
        if (isNew) request = this.split(parent, leaf, key, value);
        else leaf.value.storeRelease(value); // The linearization point.
        break;
      }
      releaseAll();
      policy.retry();
    }
    releaseAll();
    rebalance(request);
    policy.end();
    return isNew;
  }

  /** Puts an inner node over `leaf` and a new leaf. Returns it if it has a request. */
  private split(parent: TreeNode, leaf: TreeNode, key: u32, value: u32): TreeNode | null {
    const fork = new TreeNode(max(key, leaf.key.loadPlain()));
    const added = new TreeNode(key);
    const side = fork.sideFor(key);
    added.value.storePlain(value);
    added.parent.storePlain(fork);
    fork.link(side).storePlain(added);
    fork.link(opposite(side)).storePlain(leaf);
    fork.parent.storePlain(parent);
    const request = weigh(fork, parent, weightOf(leaf.color.loadPlain()) - 1);
    weigh(leaf, fork, 1);
    // The tree and the leaf cannot both lead to the fork at once, so it is locked until they do.
    hold(fork);
    leaf.parent.storeRelease(fork);
    parent.link(parent.sideOf(leaf)).storeRelease(fork); // The linearization point.
    return request;
  }

  delete(key: u32): bool {
    let isThere: bool;
    policy.begin(changetype<usize>(this));
    while (true) {
      const leaf = this.leafFor(key);
      isThere = leaf.key.loadPlain() === key;
      if (!isThere || this.tryUnlink(leaf)) break;
      policy.retry();
    }
    policy.end();
    return isThere;
  }

  /** Replaces the leaf's parent by the leaf's sibling, which takes on the weight of both. */
  private tryUnlink(leaf: TreeNode): bool {
    if (!holdAbove(leaf, 2)) {
      releaseAll();
      return false;
    }
    const parent = leaf.above();
    const top = parent.above();
    const sibling = parent.child(opposite(parent.sideOf(leaf)));
    const parentColor = parent.color.loadPlain();
    const weight = weightOf(parentColor) + weightOf(sibling.color.loadPlain());
    // Unreached: with --quick. It takes a deletion beside another's unsettled request.
    if (weight > 2) {
      // A node has room for one request only.
      waitOut(parentColor === Color.UpOut ? parent : sibling, Color.UpOut);
      return false;
    }
    promote(top, parent, sibling); // The linearization point.
    remove(leaf);
    const request = weigh(sibling, top, weight);
    releaseAll();
    rebalance(request);
    return true;
  }

  audit(census: Census): void {
    const head = this.head;
    check(!head.lock.isHeld(), "a lock is still held");
    // Auditing the root as the child of a red node makes sure that it is black.
    auditBelow(head.child(LEFT), head, Color.Red, 0, HEAD_KEY, census);
  }
}

/** Keys must be at least `low`, and below `high`. Returns the black height. */
function auditBelow(
  node: TreeNode,
  parent: TreeNode,
  parentColor: Color,
  low: u32,
  high: u32,
  census: Census,
): u32 {
  const key = node.key.loadPlain();
  const color = node.color.loadPlain();
  check(low <= key && key < high, "the tree is out of order");
  check(node.above() === parent, "a node does not link to its parent");
  check(!node.lock.isHeld(), "a lock is still held");
  check(color === Color.Black || color === Color.Red, "a request was left unsettled");
  check(color === Color.Black || parentColor === Color.Black, "the root, or a red's child, is red");
  if (node.left.loadPlain() === null) {
    check(color === Color.Black, "a leaf is red");
    if (key !== LAST_KEY) census.found(key);
    return 1;
  }
  const left = auditBelow(node.child(LEFT), node, color, low, key, census);
  const right = auditBelow(node.child(RIGHT), node, color, key, high, census);
  check(left === right, "two paths have different numbers of black nodes");
  return left + weightOf(color);
}
