// A sequential skip list, the second benchmark of Shalev's chapter 5. It does not know what
// synchronises it.
//
//     level 2   anchor ----------------> [5] ---------------> NULL
//     level 1   anchor ------> [3] ----> [5] ---------------> NULL
//     level 0   anchor > [1] > [3] ----> [5] > [8] > [9] ---> NULL
//
// A node that is on one level is on the next with probability 1/2. The anchor records how many
// levels are in use, and a search starts from the highest.
//
// Every loop ends when reads give zeros: zero is NULL as a link, and no levels as a count.
//
// Departures: lists end in NULL rather than a sentinel. As the paper suggests, a new node is at most
// one level taller than the list, and a search does not compare with the same node twice.
//
// --- structure
// id: skiplist
// about: Skip list
// source: >
//   Pugh, Skip Lists: A Probabilistic Alternative to Balanced Trees, 1990
// class: stm/set#TransactionalSet<SkipList<$scheme>, $scheme>

import { Census } from "../harness/tally";
import { Buffer, check, Random } from "../memory";
import { Handle, NULL, Scheme } from "../stm/scheme";
import { SequentialMap } from "../stm/set";
import { subset } from "../stm/subset";
import { Transaction } from "../stm/transaction";
import { ABSENT } from "../workloads/map";

// The fields of a node: NEXT + level for each level that it is on.
const KEY: u32 = 0;
const VALUE: u32 = 1;
const NEXT: u32 = 2;

/** The anchor has this field in place of a key. */
const LEVELS: u32 = 0;

const MAX_LEVELS: u32 = 24;

@unmanaged
class Pred {
  node!: Handle;
}

const heights = new Random("heights");
/** From this thread's last `locate`: on each level in use, the last node with a smaller key. */
const preds = new Buffer<Pred>(MAX_LEVELS);

@final
export class SkipList<M extends Scheme> implements SequentialMap {
  /** The object through which the whole list is reached. */
  anchor: Handle = NULL;

  constructor(private readonly tx: Transaction<M>) {}

  create(): void {
    this.anchor = this.tx.allocate(NEXT + MAX_LEVELS);
  }

  @inline contains(key: u32): bool {
    return this.holds(this.locate(key, this.levels()), key);
  }

  @inline get(key: u32): u32 {
    const node = this.locate(key, this.levels());
    return this.holds(node, key) ? this.read(node, VALUE) : ABSENT;
  }

  /** The first node with at least the key. Fills in `preds`. */
  private locate(key: u32, levels: u32): Handle {
    const tx = this.tx;
    let pred = this.anchor;
    let bound = NULL;
    for (let level = levels; level-- > 0; ) {
      let curr = tx.read(pred, NEXT + level);
      while (curr !== bound && curr !== NULL && tx.read(curr, KEY) < key) {
        pred = curr;
        curr = tx.read(pred, NEXT + level);
      }
      bound = curr;
      preds.at(level).node = pred;
    }
    return bound;
  }

  put(key: u32, value: u32, replaces: bool): bool {
    const tx = this.tx;
    const levels = this.levels();
    const found = this.locate(key, levels);
    if (this.holds(found, key)) {
      if (replaces) tx.write(found, VALUE, value);
      return false;
    }
    const height = min(u32(ctz(heights.next())) + 1, min(levels + 1, MAX_LEVELS));
    if (height > levels) {
      preds.at(levels).node = this.anchor;
      tx.write(this.anchor, LEVELS, height);
    }
    const node = tx.allocate(NEXT + height);
    tx.write(node, KEY, key);
    tx.write(node, VALUE, value);
    for (let level: u32 = 0; level < height; level++) {
      tx.link(node, NEXT + level, this.read(preds.at(level).node, NEXT + level));
      tx.link(preds.at(level).node, NEXT + level, node);
    }
    return true;
  }

  delete(key: u32): bool {
    const tx = this.tx;
    let levels = this.levels();
    const node = this.locate(key, levels);
    if (!this.holds(node, key)) return false;
    let height: u32 = 0;
    for (; height < levels && this.read(preds.at(height).node, NEXT + height) === node; height++) {
      tx.link(preds.at(height).node, NEXT + height, this.read(node, NEXT + height));
    }
    if (height === levels) {
      while (levels > 0 && this.read(this.anchor, NEXT + levels - 1) === NULL) levels--;
      if (levels < height) tx.write(this.anchor, LEVELS, levels);
    }
    tx.free(node, NEXT + height);
    return true;
  }

  range(low: u32, high: u32): i32 {
    subset.clear();
    for (let node = this.locate(low, this.levels()); node !== NULL; node = this.read(node, NEXT)) {
      const key = this.read(node, KEY);
      if (key > high) break;
      subset.append(key);
    }
    return subset.checksum();
  }

  private holds(node: Handle, key: u32): bool {
    return node !== NULL && this.read(node, KEY) === key;
  }

  private levels(): u32 {
    return this.read(this.anchor, LEVELS);
  }

  /** One copy of the scheme's read, for all but the search loop. */
  private read(node: Handle, field: u32): u32 {
    return this.tx.read(node, field);
  }

  audit(census: Census): void {
    const tx = this.tx;
    let previous: i64 = -1;
    for (let node = tx.peek(this.anchor, NEXT); node !== NULL; node = tx.peek(node, NEXT)) {
      const key = tx.peek(node, KEY);
      check(i64(key) > previous, "the skip list is out of order");
      previous = key;
      census.found(key);
    }
    const levels = tx.peek(this.anchor, LEVELS);
    for (let level: u32 = 0; level < MAX_LEVELS; level++) {
      const isCounted = level < levels;
      const isInUse = tx.peek(this.anchor, NEXT + level) !== NULL;
      check(isInUse === isCounted, "the count of levels is wrong");
      if (level > 0) this.auditLevel(level);
    }
  }

  private auditLevel(level: u32): void {
    const tx = this.tx;
    let below = this.anchor;
    for (
      let node = tx.peek(below, NEXT + level);
      node !== NULL;
      node = tx.peek(node, NEXT + level)
    ) {
      do below = tx.peek(below, NEXT + level - 1);
      while (below !== node && below !== NULL);
      check(below === node, "a level is not a sublist of the one below");
    }
  }
}
