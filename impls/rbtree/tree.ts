// A sequential red-black tree, the benchmark of Shalev's chapters 3 to 5. It does not know what
// synchronises it.
//
//     anchor --> (5)          (black)  [red]
//               /   \
//             [2]   (8)       No red node has a red child, and every path
//            /   \            down from a node has as many black nodes.
//          (1)   (3)
//
// Nodes link to their parents. A node with two children is deleted by giving it its successor's
// key and value, and deleting the successor. Mirror-image cases are written once, in terms of a
// side and its opposite.
//
// Every loop ends when reads give zeros: zero is NULL as a link and black as a colour.
//
// Departures, both shared with the tree that Shalev measured: leaves are NULL rather than a
// sentinel, and the root is written only when it changes. Otherwise all updates would conflict.
//
// --- structure
// id: rbtree
// about: Red-black tree
// source: Cormen, Leiserson, Rivest and Stein, Introduction to Algorithms, chapter 13
// rank: 1
// class: stm/set#TransactionalSet<RedBlackTree<$scheme>, $scheme>

import { Census } from "../harness/tally";
import { check } from "../memory";
import { Handle, NULL, Scheme } from "../stm/scheme";
import { SequentialMap } from "../stm/set";
import { subset } from "../stm/subset";
import { Transaction } from "../stm/transaction";
import { ABSENT } from "../workloads/map";

// The fields of a node. LEFT and RIGHT are also the two sides.
const LEFT: u32 = 0;
const RIGHT: u32 = 1;
const KEY: u32 = 2;
const VALUE: u32 = 3;
const PARENT: u32 = 4;
const COLOR: u32 = 5;
const NODE_FIELDS: u32 = 6;

/** The only field of the anchor. */
const ROOT: u32 = 0;

const BLACK: u32 = 0;
const RED: u32 = 1;

function opposite(side: u32): u32 {
  return side ^ 1;
}

function sideFor(key: u32, nodeKey: u32): u32 {
  return key < nodeKey ? LEFT : RIGHT;
}

@final
export class RedBlackTree<M extends Scheme> implements SequentialMap {
  /** The object through which the whole tree is reached. */
  anchor: Handle = NULL;

  constructor(private readonly tx: Transaction<M>) {}

  create(): void {
    this.anchor = this.tx.allocate(1);
  }

  @inline contains(key: u32): bool {
    return this.search(key) !== NULL;
  }

  @inline get(key: u32): u32 {
    const node = this.search(key);
    return node === NULL ? ABSENT : this.tx.read(node, VALUE);
  }

  private search(key: u32): Handle {
    const tx = this.tx;
    let node = tx.read(this.anchor, ROOT);
    while (node !== NULL) {
      const nodeKey = tx.read(node, KEY);
      if (nodeKey === key) break;
      node = tx.read(node, sideFor(key, nodeKey));
    }
    return node;
  }

  put(key: u32, value: u32, replaces: bool): bool {
    const tx = this.tx;
    let parent = NULL;
    let side = LEFT;
    for (let node = this.root(); node !== NULL; node = tx.read(node, side)) {
      const nodeKey = tx.read(node, KEY);
      if (nodeKey === key) {
        if (replaces) tx.write(node, VALUE, value);
        return false;
      }
      parent = node;
      side = sideFor(key, nodeKey);
    }
    const leaf = tx.allocate(NODE_FIELDS);
    tx.write(leaf, KEY, key);
    tx.write(leaf, VALUE, value);
    if (parent === NULL) {
      tx.link(this.anchor, ROOT, leaf);
    } else {
      tx.write(leaf, COLOR, RED);
      this.adopt(parent, side, leaf);
      this.repairDoubleRed(leaf, parent);
    }
    return true;
  }

  /** `node` is red, and `parent` may be too. */
  private repairDoubleRed(node: Handle, parent: Handle): void {
    while (this.isRed(parent)) {
      const grandparent = this.read(parent, PARENT);
      const side = this.sideOf(parent, grandparent);
      const uncle = this.read(grandparent, opposite(side));
      if (!this.isRed(uncle)) {
        if (this.read(parent, side) !== node) parent = this.rotate(parent, side);
        this.paint(parent, BLACK);
        this.paint(grandparent, RED);
        this.rotate(grandparent, opposite(side));
        return;
      }
      // The grandparent hands its blackness down, unless it is the root, which keeps it too.
      this.paint(parent, BLACK);
      this.paint(uncle, BLACK);
      node = grandparent;
      parent = this.read(node, PARENT);
      if (parent !== NULL) this.paint(node, RED);
    }
  }

  delete(key: u32): bool {
    let node = this.search(key);
    if (node === NULL) return false;
    const right = this.read(node, RIGHT);
    let child = this.read(node, LEFT);
    if (child === NULL) {
      child = right;
    } else if (right !== NULL) {
      const successor = this.leftmost(right);
      this.tx.write(node, KEY, this.read(successor, KEY));
      this.tx.write(node, VALUE, this.read(successor, VALUE));
      node = successor;
      child = this.read(successor, RIGHT);
    }
    const parent = this.read(node, PARENT);
    const side = this.replace(node, parent, child);
    // An only child is red, and takes over its parent's blackness.
    if (child !== NULL) this.paint(child, BLACK);
    else if (!this.isRed(node)) this.repairShortSide(parent, side);
    this.tx.free(node, NODE_FIELDS);
    return true;
  }

  /** Paths down one side of `parent` have lost a black node. */
  private repairShortSide(parent: Handle, side: u32): void {
    while (parent !== NULL) {
      let sibling = this.read(parent, opposite(side));
      if (this.isRed(sibling)) {
        this.paint(sibling, BLACK);
        this.paint(parent, RED);
        this.rotate(parent, side);
        sibling = this.read(parent, opposite(side));
      }
      let farNephew = this.read(sibling, opposite(side));
      if (!this.isRed(farNephew) && this.isRed(this.read(sibling, side))) {
        farNephew = sibling;
        sibling = this.rotate(sibling, opposite(side));
      } else if (!this.isRed(farNephew)) {
        // Shorten the other side too. A red parent can then make up for both.
        this.paint(sibling, RED);
        if (this.isRed(parent)) {
          this.paint(parent, BLACK);
          return;
        }
        const short = parent;
        parent = this.read(short, PARENT);
        if (parent !== NULL) side = this.sideOf(short, parent);
        continue;
      }
      this.paint(sibling, this.read(parent, COLOR));
      this.paint(parent, BLACK);
      this.paint(farNephew, BLACK);
      this.rotate(parent, side);
      return;
    }
  }

  range(low: u32, high: u32): i32 {
    let first = NULL;
    for (let node = this.root(); node !== NULL; ) {
      const isBelow = this.read(node, KEY) < low;
      if (!isBelow) first = node;
      node = this.read(node, isBelow ? RIGHT : LEFT);
    }
    subset.clear();
    for (let node = first; node !== NULL; node = this.successor(node)) {
      const key = this.read(node, KEY);
      if (key > high) break;
      subset.append(key);
    }
    return subset.checksum();
  }

  private successor(node: Handle): Handle {
    const right = this.read(node, RIGHT);
    if (right !== NULL) return this.leftmost(right);
    let parent = this.read(node, PARENT);
    while (parent !== NULL && this.sideOf(node, parent) === RIGHT) {
      node = parent;
      parent = this.read(node, PARENT);
    }
    return parent;
  }

  private leftmost(node: Handle): Handle {
    for (let left = this.read(node, LEFT); left !== NULL; left = this.read(node, LEFT)) node = left;
    return node;
  }

  /** Moves `node` down to `side`. Returns the child that has risen to its place. */
  private rotate(node: Handle, side: u32): Handle {
    const riser = this.read(node, opposite(side));
    this.adopt(node, opposite(side), this.read(riser, side));
    this.replace(node, this.read(node, PARENT), riser);
    this.adopt(riser, side, node);
    return riser;
  }

  /** Hangs `heir` where `node` hangs, and returns which side of `parent` that is. */
  private replace(node: Handle, parent: Handle, heir: Handle): u32 {
    const side = parent === NULL ? LEFT : this.sideOf(node, parent);
    this.adopt(parent, side, heir);
    return side;
  }

  /** Either may be NULL. The child of NULL is the root. */
  private adopt(parent: Handle, side: u32, child: Handle): void {
    if (parent === NULL) this.tx.link(this.anchor, ROOT, child);
    else this.tx.link(parent, side, child);
    if (child !== NULL) this.tx.link(child, PARENT, parent);
  }

  private sideOf(child: Handle, parent: Handle): u32 {
    return this.read(parent, LEFT) === child ? LEFT : RIGHT;
  }

  private isRed(node: Handle): bool {
    return node !== NULL && this.read(node, COLOR) === RED;
  }

  private paint(node: Handle, color: u32): void {
    this.tx.write(node, COLOR, color);
  }

  private root(): Handle {
    return this.read(this.anchor, ROOT);
  }

  /** One copy of the scheme's read, for all but the search loops. */
  private read(node: Handle, field: u32): u32 {
    return this.tx.read(node, field);
  }

  audit(census: Census): void {
    // Auditing the root as the child of a red node makes sure that it is black.
    this.auditBelow(this.tx.peek(this.anchor, ROOT), NULL, RED, -1, i64.MAX_VALUE, census);
  }

  /** Keys must lie strictly between `low` and `high`. Returns the black height. */
  private auditBelow(
    node: Handle,
    parent: Handle,
    parentColor: u32,
    low: i64,
    high: i64,
    census: Census,
  ): u32 {
    if (node === NULL) return 0;
    const tx = this.tx;
    const key = tx.peek(node, KEY);
    const color = tx.peek(node, COLOR);
    check(low < i64(key) && i64(key) < high, "the tree is out of order");
    check(tx.peek(node, PARENT) === parent, "a node does not link to its parent");
    check(color === BLACK || parentColor === BLACK, "the root, or a red node's child, is red");
    census.found(key);
    const left = this.auditBelow(tx.peek(node, LEFT), node, color, low, key, census);
    const right = this.auditBelow(tx.peek(node, RIGHT), node, color, key, high, census);
    check(left === right, "two paths have different numbers of black nodes");
    return left + u32(color === BLACK);
  }
}
