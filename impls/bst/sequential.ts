// An unbalanced binary search tree, written for one thread. A synchronizer from impls/autosync
// makes it the draft's Lock-Tree, Domination-Tree or Auto-Tree.
//
//     head            Deleting 5, which has two children,            head
//      /              moves its successor into its place:             /
//     5                                                              6
//    / \                                                            / \
//   2   8                                                          2   8
//      /
//     6
//
// Departures: the draft gives no listing of its tree. This one holds keys in every node, and moves
// the successor's node, not its key, so that keys never change.
//
// --- structure
// id: bst
// about: a sequential unbalanced search tree
// source: Scalable Automatic Synchronization for Concurrent Data Structures, draft, section 5
// class: autosync/synchronizer#Synchronized<$scheme, SearchTree<$scheme>>

import { Synchronizer } from "../autosync/synchronizer";
import { Census } from "../harness/tally";
import { Shared } from "../memory";
import { IntSet } from "../workloads/set";
import { auditTree, contains, HEAD_KEY, TreeNode } from "./node";

// The numbers of an operation's pointer variables. See autosync/synchronizer.ts.
const PARENT = 0;
const NODE = 1;
const SUCCESSOR_PARENT = 2;
const SUCCESSOR = 3;

@final
export class SearchTree<S extends Synchronizer> implements IntSet {
  private readonly head: TreeNode = new TreeNode(HEAD_KEY);

  constructor(private readonly sync: S) {}

  @inline find(key: u32): bool {
    return contains<S>(this.sync, NODE, this.head, key);
  }

  @inline insert(key: u32): bool {
    const sync = this.sync;
    let link = sync.assign(PARENT, this.head).left;
    let node = sync.assign(NODE, sync.read(link));
    while (node !== null) {
      const nodeKey = node.key.loadPlain();
      if (nodeKey === key) return false;
      link = sync.copy<TreeNode>(PARENT, node).toward(key, nodeKey);
      node = sync.assign(NODE, sync.read(link));
    }
    sync.write<TreeNode | null>(link, sync.create(new TreeNode(key)));
    return true;
  }

  @inline delete(key: u32): bool {
    const sync = this.sync;
    let link = sync.assign(PARENT, this.head).left;
    let node = sync.assign(NODE, sync.read(link));
    while (node !== null) {
      const nodeKey = node.key.loadPlain();
      if (nodeKey === key) {
        this.remove(link, node);
        return true;
      }
      link = sync.copy<TreeNode>(PARENT, node).toward(key, nodeKey);
      node = sync.assign(NODE, sync.read(link));
    }
    return false;
  }

  private remove(link: Shared<TreeNode | null>, node: TreeNode): void {
    const sync = this.sync;
    const left = sync.read(node.left);
    const right = sync.read(node.right);
    if (left === null) sync.write(link, right);
    else if (right === null) sync.write<TreeNode | null>(link, left);
    else {
      const successor = this.detachLeast(node.right, right);
      sync.write<TreeNode | null>(successor.left, left);
      sync.write(successor.right, sync.read(node.right));
      sync.write<TreeNode | null>(link, successor);
    }
    sync.dispose<TreeNode>(node);
  }

  /** Unlinks the least node under `rootLink`, which leads to `root`, and leaves it in SUCCESSOR. */
  private detachLeast(rootLink: Shared<TreeNode | null>, root: TreeNode): TreeNode {
    const sync = this.sync;
    let link = rootLink;
    let least = sync.assign(SUCCESSOR, root);
    let next = sync.read(least.left);
    while (next !== null) {
      link = sync.copy(SUCCESSOR_PARENT, least).left;
      least = sync.assign<TreeNode>(SUCCESSOR, next);
      next = sync.read(least.left);
    }
    sync.write(link, sync.read(least.right));
    return least;
  }

  audit(census: Census): void {
    auditTree(this.head, census);
  }
}
