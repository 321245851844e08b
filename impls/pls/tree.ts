// The red-black tree under predictive log synchronization.
//
//     readable copy: 6 is absent    log: [insert 6] [insert 9] [delete 6] [insert 6]
//     substate for 6:       false             true       true      false     -> succeeds
//
// The substate of an insert, delete or find is whether its key is there. That of a range query is
// the subset of keys in the range, which each pending entry within the range updates.
//
// Departures: those of stm/subset.ts.
//
// --- algorithm
// id: rbtree/pls
// about: Red-black tree under predictive log synchronization
// source: >
//   Shalev, Techniques for Building Highly Concurrent Data Structures, 2007, figure 3.5 and
//   sections 3.3.1 and 3.4
// guarantees: [sequentially-consistent, stall-tolerant]
// remarks: It is not linearizable. See impls/pls/log.ts.
// defaultWorkload: set

import { Census } from "../harness/tally";
import { check } from "../memory";
import { RedBlackTree } from "../rbtree/tree";
import { subset } from "../stm/subset";
import { transactionOver } from "../stm/transaction";
import { RangeSet } from "../workloads/range";
import { Log } from "./log";
import { Operation, Predictable } from "./operation";
import { Twins, twinOf } from "./twins";

export const enum Kind {
  Find,
  Insert,
  Delete,
  Range,
}

// The substate covers the keys from `lowest` to `highest`. A range's is `subset`.
let lowest: u32 = 0;
let highest: u32 = 0;
let isRange: bool = false;
let isPresent: bool = false;

@final
export class TreeCopies implements Predictable {
  private readonly twins: Twins;
  private readonly even: RedBlackTree<Twins>;
  private readonly odd: RedBlackTree<Twins>;

  constructor() {
    const twins = new Twins();
    const even = new RedBlackTree<Twins>(transactionOver<Twins>(twins));
    const odd = new RedBlackTree<Twins>(transactionOver<Twins>(twins));
    even.create();
    odd.anchor = twinOf(even.anchor);
    this.twins = twins;
    this.even = even;
    this.odd = odd;
  }

  executeOn(copy: u32, kind: u32, key: u32): i32 {
    const tree = this.tree(copy);
    return i32(kind === Kind.Insert ? tree.put(key, 0, false) : tree.delete(key));
  }

  adjust(copy: u32): void {
    this.twins.adjust(copy);
  }

  /** For an operation on one key, `low` is that key. */
  makeSubstate(copy: u32, kind: u32, low: u32, high: u32, _head: Operation, _pending: u32): void {
    isRange = kind === Kind.Range;
    lowest = low;
    highest = isRange ? high : low;
    if (isRange) this.tree(copy).range(low, high);
    else isPresent = this.tree(copy).contains(low);
  }

  @inline updateSubstate(kind: u32, key: u32): void {
    if (key < lowest || key > highest) return;
    if (!isRange) isPresent = kind === Kind.Insert;
    else if (kind === Kind.Insert) subset.insert(key);
    else subset.delete(key);
  }

  @inline resultFromSubstate(kind: u32): i32 {
    if (kind === Kind.Range) return subset.checksum();
    // An insert succeeds if its key is absent; a find or a delete, if it is present.
    return i32(isPresent !== (kind === Kind.Insert));
  }

  /** Both copies must be up to date. */
  audit(copy: u32, census: Census): void {
    this.tree(copy).audit(census);
    const keys = this.even.range(0, u32.MAX_VALUE);
    check(keys === this.odd.range(0, u32.MAX_VALUE), "the two copies hold different keys");
  }

  @inline tree(copy: u32): RedBlackTree<Twins> {
    return copy === 0 ? this.even : this.odd;
  }
}

@final
export class PlsTree implements RangeSet {
  private readonly log: Log<TreeCopies> = new Log<TreeCopies>();

  insert(key: u32): bool {
    return this.log.readModifyWrite(Kind.Insert, key) !== 0;
  }

  delete(key: u32): bool {
    return this.log.readModifyWrite(Kind.Delete, key) !== 0;
  }

  find(key: u32): bool {
    return this.log.read(Kind.Find, key, 0) !== 0;
  }

  range(low: u32, high: u32): i32 {
    return this.log.read(Kind.Range, low, high);
  }

  audit(census: Census): void {
    this.log.structure.audit(this.log.settle(), census);
  }
}
