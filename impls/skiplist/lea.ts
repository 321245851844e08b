// Doug Lea's lock-free skip list. The set is a sorted, lock-free base list. Separate index nodes
// above it are only hints about where to enter it.
//
//     head ---------------> [7] -----------------> end        A quarter of the nodes have an
//      |                     |                                index, and half of the indexes on
//     head ----> [3] -----> [7] -----------------> end        each level have one above them.
//      |          |          |
//     first -> 1 -> 3 -> 4 -> 7 -> 8 -> 9 -------> end
//
// An insertion links its node and then its indexes, from the bottom up, and may add one level. A
// deletion marks the node and unlinks it, and drops a level if the top three are empty. Any search
// that meets something marked helps to unlink it.
//
// Departures: it is a set. A mark bit stands for Java's null value and marker node, and a link
// between indexes has a copy of its target's key. Java puts back a level that filled as it was dropped; here it returns with
// the next tower that tall. The rest is for want of a garbage collector. Java unlinks an index with
// a bare CAS, and a race may bring it back; here a deletion first marks the node's indexes. The
// later of a node's inserter and deleter to finish searches for it once more, and then retires it.
//
// --- algorithm
// id: skiplist/lea
// about: Lea's lock-free skip list, the design of Java's ConcurrentSkipListMap
// source: Lea, java.util.concurrent.ConcurrentSkipListMap
// guarantees: [linearizable, lock-free]
// options:
//   indexedShare:
//     about: the share of nodes that have an index
//     type: number
//     default: 0.25
//     range: [0, 1]
// verify:
//   tiny: { indexedShare: 0.75 }
//   scenarios:
//     # A tower is still going up when its node is deleted and its key inserted again.
//     - insert(1) / insert(2) | delete(2) insert(2) / find(2) delete(2)

import { Census } from "../harness/tally";
import {
  isMarked,
  isolated,
  option,
  Random,
  Shared,
  SharedArray,
  sharedArray,
  unmarked,
} from "../memory";
import { policy } from "../policy";
import { IntSet } from "../workloads/set";
import { auditList } from "./lea-audit";
import {
  BaseNode,
  END_KEY,
  Index,
  isMarkedLink,
  keyOf,
  Link,
  linkTo,
  MARK,
  MAX_LEVELS,
  targetOf,
} from "./lea-nodes";

const heights = new Random("heights");
const indexedShare: f64 = option("indexedShare");

/** The link out of the index that `advance` last returned. */
let nextLink: Link = 0;
/** The node before the one that `locate` last returned. */
let previousNode: BaseNode = changetype<BaseNode>(0);

@final
export class LeaSkipList implements IntSet {
  /** The first index of each level, counted from 1. */
  private readonly heads: SharedArray<Index> = sharedArray<Index>("head", MAX_LEVELS + 1);
  /** The level at which searches start. Only their speed depends on it. */
  private readonly levels: Shared<u32> = isolated<Shared<u32>>("level count");

  constructor() {
    const first = new BaseNode(0, MAX_LEVELS);
    const last = new BaseNode(END_KEY, 1);
    first.next.storePlain(last);
    let head = changetype<Index>(first.tower.loadPlain());
    for (let level = MAX_LEVELS; level > 0; level--) {
      head.right.storePlain(linkTo(changetype<Index>(last.tower.loadPlain()), END_KEY));
      this.heads.at(level).storePlain(head);
      head = head.below();
    }
    this.levels.storePlain(1);
  }

  @inline private head(level: u32): Index {
    return this.heads.at(level).loadPlain();
  }

  /** Only reads, unless it meets a mark. */
  find(key: u32): bool {
    let index = this.head(this.levels.loadAcquire());
    while (true) {
      const right = index.right.loadAcquire();
      if (isMarkedLink(right)) return this.findHelping(key);
      if (keyOf(right) === key) {
        // A hit is linearized at the load of an unmarked link out of the key's node.
        const next = targetOf(right).node.loadPlain().next.loadAcquire();
        return !isMarked(next) || this.findHelping(key);
      }
      // Right or down is the toss of a coin, which a branch would mispredict half the time.
      const onward = select<Index>(targetOf(right), index.below(), keyOf(right) < key);
      if (changetype<usize>(onward) === 0) break;
      index = onward;
    }
    let node = index.node.loadPlain();
    while (true) {
      node = node.next.loadAcquire(); // The linearization point of a miss, if it passes the key by.
      if (isMarked(node)) return this.findHelping(key);
      const nodeKey = node.key.loadPlain();
      if (nodeKey >= key) return nodeKey === key && !isMarked(node.next.loadAcquire());
    }
  }

  private findHelping(key: u32): bool {
    return this.locate(key, 1).key.loadPlain() === key;
  }

  /** The last index below `key` on a level. The search starts no lower than `fromLevel`. */
  private descend(key: u32, fromLevel: u32, toLevel: u32): Index {
    while (true) {
      let level = max(fromLevel, this.levels.loadAcquire());
      let index = advance(this.head(level), key);
      while (index !== null) {
        if (level-- === toLevel) return index;
        index = advance(index.below(), key);
      }
      // Unreached: with --quick. An index must be deleted just as we stand on it.
      policy.retry();
    }
  }

  /**
   * The first node with at least the key. Unlinks whatever was marked with that key when it began,
   * from `fromLevel` down.
   */
  private locate(key: u32, fromLevel: u32): BaseNode {
    while (true) {
      let pred = this.descend(key, fromLevel, 1).node.loadPlain();
      let node = pred.next.loadAcquire();
      while (!isMarked(node)) {
        const next = node.next.loadAcquire();
        if (isMarked(next)) {
          if (!pred.next.cas(node, unmarked(next))) policy.retry();
          node = pred.next.loadAcquire();
        } else if (node.key.loadPlain() < key) {
          pred = node;
          node = next;
        } else {
          previousNode = pred;
          return node;
        }
      }
      // pred has been deleted under us.
      policy.retry();
    }
  }

  insert(key: u32): bool {
    let inserted: bool = false;
    policy.begin(changetype<usize>(this));
    while (!inserted) {
      const next = this.locate(key, 1);
      if (next.key.loadPlain() === key) break;
      const height = this.drawHeight();
      const node = new BaseNode(key, height);
      node.next.storePlain(next);
      inserted = previousNode.next.cas(next, node); // The linearization point.
      if (!inserted) {
        node.free(false);
        policy.retry();
      } else if (height > 0) this.addTower(node, key, height);
    }
    policy.end();
    return inserted;
  }

  private drawHeight(): u32 {
    if (heights.fraction() >= indexedShare) return 0;
    return min(1 + u32(ctz(heights.next())), min(this.levels.loadAcquire() + 1, MAX_LEVELS));
  }

  private addTower(node: BaseNode, key: u32, height: u32): void {
    const top = changetype<Index>(node.tower.loadPlain());
    const isWhole = this.linkIndex(top, this.descend(key, height, height), key, height);
    if (isWhole && this.levels.loadAcquire() === height - 1) this.levels.cas(height - 1, height);
    this.finishWith(node, key);
  }

  /** Links an index somewhere after `start`, those below it first. False if one is marked. */
  private linkIndex(index: Index, start: Index, key: u32, level: u32): bool {
    let pred = this.advanceOrDescend(start, key, level);
    if (level > 1 && !this.linkIndex(index.below(), pred.below(), key, level - 1)) return false;
    while (true) {
      pred = this.advanceOrDescend(pred, key, level);
      const right = nextLink;
      // Only a deleter's mark can get in the way of this.
      const old = index.right.loadAcquire();
      if (isMarkedLink(old) || !index.right.cas(old, right)) return false;
      if (pred.right.cas(right, linkTo(index, key))) return true;
      policy.retry();
    }
  }

  private advanceOrDescend(start: Index, key: u32, level: u32): Index {
    const index = advance(start, key);
    return index !== null ? index : this.descend(key, level, level);
  }

  delete(key: u32): bool {
    let deleted: bool = false;
    policy.begin(changetype<usize>(this));
    const node = this.locate(key, 1);
    if (node.key.loadPlain() === key) {
      node.markTower();
      deleted = node.mark(); // The linearization point; or just after a rival's.
      if (deleted) this.remove(node, key);
    }
    policy.end();
    return deleted;
  }

  private remove(node: BaseNode, key: u32): void {
    const isUnlinked = previousNode.next.cas(node, unmarked(node.next.loadAcquire()));
    if (node.tower.loadPlain() !== null) {
      this.finishWith(node, key);
      return;
    }
    if (!isUnlinked) this.locate(key, 1);
    node.free(true);
  }

  /** The inserter may link an index after the deleter has marked it, so the later one cleans up. */
  private finishWith(node: BaseNode, key: u32): void {
    if (node.finished.fetchAdd(1) === 0) return;
    this.locate(key, node.height());
    node.free(true);
    // Drop a level if three are empty. With fewer, the count would rise and fall with one tower.
    const levels = this.levels.loadAcquire();
    if (levels < 3) return;
    if (this.isEmpty(levels) && this.isEmpty(levels - 1) && this.isEmpty(levels - 2)) {
      this.levels.cas(levels, levels - 1);
    }
  }

  private isEmpty(level: u32): bool {
    return keyOf(this.head(level).right.loadAcquire()) === END_KEY;
  }

  audit(census: Census): void {
    auditList(this.heads, census);
  }
}

/**
 * Moves right to the last index below `key`, unlinking marked ones on the way and just beyond. Null
 * if the index it stands on is marked.
 */
function advance(start: Index, key: u32): Index | null {
  let index = start;
  let right = index.right.loadAcquire();
  while (!isMarkedLink(right)) {
    const beyond = targetOf(right).right.loadAcquire();
    if (isMarkedLink(beyond)) {
      if (!index.right.cas(right, beyond & ~MARK)) policy.retry();
      right = index.right.loadAcquire();
    } else if (keyOf(right) < key) {
      index = targetOf(right);
      right = beyond;
    } else {
      nextLink = right;
      return index;
    }
  }
  return null;
}
