// A treap, written for one thread: a search tree by key and a heap by random priority. A
// synchronizer from impls/autosync makes it the Lock-Treap, Domination-Treap or Auto-Treap of
// Scalable Automatic Synchronization for Concurrent Data Structures, section 5.
//
//       8                          8         An insertion descends to where its priority
//      /       insert(5) -->      /          belongs, and splits the subtree it finds there.
//     3                          5           A deletion merges the two subtrees it orphans.
//      \       <-- delete(5)    / \
//       6                      3   6
//
// Departures: the draft gives no listing of its treap. Splitting and merging from the top give the
// same trees as Aragon and Seidel's rotations, and never climb, which domination locking forbids.
// An insertion that is restarted draws a new priority.
//
// --- structure
// id: treap
// about: a sequential treap
// source: Aragon and Seidel, Randomized Search Trees, 1989
// class: autosync/synchronizer#Synchronized<$scheme, Treap<$scheme>>

import { Synchronizer } from "../autosync/synchronizer";
import { auditTree, contains, HEAD_KEY, TreeNode } from "../bst/node";
import { Census } from "../harness/tally";
import { check, Random, Shared } from "../memory";
import { IntSet } from "../workloads/set";

// The numbers of an operation's pointer variables. See autosync/synchronizer.ts.
const PARENT = 0;
const NODE = 1;
const LESSER = 2;
const GREATER = 3;

const priorities = new Random("priorities");

@final
@unmanaged
class TreapNode extends TreeNode {
  /** No lower than any below it. */
  readonly priority!: Shared<u32>;

  constructor(key: u32, priority: u32) {
    super(key);
    this.priority.storePlain(priority);
  }
}

function priorityOf(node: TreeNode): u32 {
  return changetype<TreapNode>(node).priority.loadPlain();
}

@final
export class Treap<S extends Synchronizer> implements IntSet {
  private readonly head: TreeNode = new TreapNode(HEAD_KEY, u32.MAX_VALUE);

  constructor(private readonly sync: S) {}

  @inline find(key: u32): bool {
    return contains<S>(this.sync, NODE, this.head, key);
  }

  @inline insert(key: u32): bool {
    const sync = this.sync;
    const priority = u32(priorities.next());
    let link = sync.assign(PARENT, this.head).left;
    let node = sync.assign(NODE, sync.read(link));
    while (node !== null && priorityOf(node) >= priority) {
      const nodeKey = node.key.loadPlain();
      if (nodeKey === key) return false;
      link = sync.copy<TreeNode>(PARENT, node).toward(key, nodeKey);
      node = sync.assign(NODE, sync.read(link));
    }
    // The new node belongs here, unless its key lies further down with a lower priority.
    if (contains<S>(sync, LESSER, node, key)) return false;
    this.split(link, node, sync.create(new TreapNode(key, priority)), key);
    return true;
  }

  /** Puts `fresh` in the place of `subtree`, and deals the subtree's nodes to its two sides. */
  private split(
    link: Shared<TreeNode | null>,
    subtree: TreeNode | null,
    fresh: TreeNode,
    key: u32,
  ): void {
    const sync = this.sync;
    let lesserEnd = sync.assign(LESSER, fresh).left;
    let greaterEnd = sync.copy(GREATER, fresh).right;
    sync.write<TreeNode | null>(link, fresh);
    sync.copy<TreeNode | null>(PARENT, null);
    let node = subtree;
    while (node !== null) {
      let rest: Shared<TreeNode | null>;
      if (node.key.loadPlain() < key) {
        sync.write<TreeNode | null>(lesserEnd, node);
        rest = lesserEnd = sync.copy<TreeNode>(LESSER, node).right;
      } else {
        sync.write<TreeNode | null>(greaterEnd, node);
        rest = greaterEnd = sync.copy<TreeNode>(GREATER, node).left;
      }
      node = sync.assign(NODE, sync.read(rest));
      // Cut the rest loose, so that it never has two parents.
      if (node !== null) sync.write<TreeNode | null>(rest, null);
    }
  }

  @inline delete(key: u32): bool {
    const sync = this.sync;
    let link = sync.assign(PARENT, this.head).left;
    let node = sync.assign(NODE, sync.read(link));
    while (node !== null) {
      const nodeKey = node.key.loadPlain();
      if (nodeKey === key) {
        this.mergeChildren(link, node);
        sync.dispose(changetype<TreapNode>(node));
        return true;
      }
      link = sync.copy<TreeNode>(PARENT, node).toward(key, nodeKey);
      node = sync.assign(NODE, sync.read(link));
    }
    return false;
  }

  /** Puts the union of a node's two subtrees in its place. */
  private mergeChildren(link: Shared<TreeNode | null>, node: TreeNode): void {
    const sync = this.sync;
    let end = link;
    let lesser = sync.assign(LESSER, sync.read(node.left));
    let greater = sync.assign(GREATER, sync.read(node.right));
    while (lesser !== null && greater !== null) {
      if (priorityOf(lesser) >= priorityOf(greater)) {
        sync.write<TreeNode | null>(end, lesser);
        end = sync.copy<TreeNode>(PARENT, lesser).right;
        lesser = sync.assign(LESSER, sync.read(end));
      } else {
        sync.write<TreeNode | null>(end, greater);
        end = sync.copy<TreeNode>(PARENT, greater).left;
        greater = sync.assign(GREATER, sync.read(end));
      }
    }
    sync.write(end, lesser !== null ? lesser : greater);
  }

  audit(census: Census): void {
    auditTree(this.head, census);
    auditHeap(this.head, u32.MAX_VALUE);
  }
}

function auditHeap(node: TreeNode | null, ceiling: u32): void {
  if (node === null) return;
  const priority = priorityOf(node);
  check(priority <= ceiling, "a node has a higher priority than its parent");
  auditHeap(node.left.load(), priority);
  auditHeap(node.right.load(), priority);
}
