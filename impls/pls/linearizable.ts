// The tree of tree.ts with its finds logged too. Every operation then has a place in the log, which
// it takes before it returns, and so the tree is linearizable.
//
//     log: [insert 6] [find 6] [find 9] [delete 6]
//
// Shalev describes this variation and rejects it: every thread predicts every other's operations, so
// he expects no speed-up.
//
// Departures: there are no range queries, whose two arguments a log entry has no room for.
//
// --- algorithm
// id: rbtree/pls-linearizable
// about: rbtree/pls with its finds logged too, which makes it linearizable
// source: Shalev, Techniques for Building Highly Concurrent Data Structures, 2007, section 3.2.3
// guarantees: [linearizable, stall-tolerant]
// remarks: An operation takes effect when it joins the log.

import { Census } from "../harness/tally";
import { IntSet } from "../workloads/set";
import { Log } from "./log";
import { Operation, Predictable } from "./operation";
import { Kind, TreeCopies } from "./tree";

/** The tree's two copies, for a log that holds finds. */
@final
class CopiesWithFinds implements Predictable {
  readonly copies: TreeCopies = new TreeCopies();

  executeOn(copy: u32, kind: u32, key: u32): i32 {
    if (kind === Kind.Find) return i32(this.copies.tree(copy).contains(key));
    return this.copies.executeOn(copy, kind, key);
  }

  adjust(copy: u32): void {
    this.copies.adjust(copy);
  }

  makeSubstate(copy: u32, kind: u32, key: u32, _second: u32, head: Operation, pending: u32): void {
    this.copies.makeSubstate(copy, kind, key, key, head, pending);
  }

  @inline updateSubstate(kind: u32, key: u32): void {
    if (kind !== Kind.Find) this.copies.updateSubstate(kind, key);
  }

  @inline resultFromSubstate(kind: u32): i32 {
    return this.copies.resultFromSubstate(kind);
  }
}

@final
export class LinearizablePlsTree implements IntSet {
  private readonly log: Log<CopiesWithFinds> = new Log<CopiesWithFinds>();

  insert(key: u32): bool {
    return this.log.readModifyWrite(Kind.Insert, key) !== 0;
  }

  delete(key: u32): bool {
    return this.log.readModifyWrite(Kind.Delete, key) !== 0;
  }

  find(key: u32): bool {
    return this.log.readModifyWrite(Kind.Find, key) !== 0;
  }

  audit(census: Census): void {
    this.log.structure.copies.audit(this.log.settle(), census);
  }
}
