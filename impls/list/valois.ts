// Valois's list, the CAS baseline of Greenwald's section 4.6.2. At least one auxiliary node lies
// between any two cells.
//
//     [first] --> o --> [3] --> o --> o --> [8] --> o --> [last]        5 has been deleted
//
// An update swings the link of the auxiliary node just before a cell: to a new cell, or past the
// cell to the auxiliary node after it. An auxiliary node that leads to another is never changed
// again, so neighbouring updates cannot undo each other. Searches and deletions then shorten such
// chains. A deleted cell keeps its link, and gains a back link, for those who still stand on it.
//
// Greenwald measured a version of his own, which he describes (sections 2.5.2 and 4.6.2) but does
// not print. An auxiliary node to which anyone else holds a reference is pinned: it stays in the
// list, and so does the chain after it. A stalled thread therefore slows every search. That is the
// default. With `auxiliaries: unlinked` it is Valois's own, where only the node's reuse has to wait.
//
// Departures: reference counts are as in ./valois-node. An auxiliary node is as large as a cell,
// though it needs only a link and a count. Nodes come from a per-thread type-stable pool, where the
// paper has one shared free list. An insertion allocates in each attempt that finds the key absent,
// not once at the start. A cursor that moves on hands its reference from `target` to `preCell`
// instead of taking a new one, and Update does not first test whether the cursor is still valid.
// With pinning, a deletion shortens its chain as a search does, one node at a time, and only once.
//
// --- algorithm
// id: list/valois
// about: Valois's sorted list, with auxiliary nodes and reference counts
// source: Valois, Lock-Free Linked Lists Using Compare-and-Swap, 1995
// guarantees: [linearizable, lock-free]
// remarks: >
//   A stalled thread keeps alive every node that the ones it holds lead to, so memory is flat only
//   while all threads run.
// options:
//   auxiliaries:
//     about: whether a referenced auxiliary node stays in the list, as Greenwald's did
//     choices: [pinned, unlinked]
//     atRunTime: true
// verify:
//   variants: [{ options: { auxiliaries: unlinked } }]

import { Census } from "../harness/tally";
import { check, counter, option } from "../memory";
import { policy } from "../policy";
import { IntSet } from "../workloads/set";
import { AUXILIARY, ONE_REFERENCE, ValoisNode, ValoisNodes } from "./valois-node";

const LAST_KEY: u32 = AUXILIARY - 1;

/** In the order of the option `auxiliaries`. */
const enum Auxiliaries {
  Pinned,
  Unlinked,
}

const pins: bool = option("auxiliaries") === Auxiliaries.Pinned;
const pinnedPassed = counter("pinned_nodes_passed");

// This thread's cursor, which holds a reference to each: a cell, an auxiliary node after it, and
// the cell to which that one led.
let preCell: ValoisNode = changetype<ValoisNode>(0);
let preAux: ValoisNode = changetype<ValoisNode>(0);
let target: ValoisNode = changetype<ValoisNode>(0);

@final
export class ValoisList implements IntSet {
  private readonly nodes: ValoisNodes;
  private readonly first: ValoisNode;

  constructor() {
    const nodes = new ValoisNodes();
    const first = nodes.create(0);
    const auxiliary = nodes.create(AUXILIARY);
    first.next.storePlain(auxiliary);
    auxiliary.next.storePlain(nodes.create(LAST_KEY));
    this.nodes = nodes;
    this.first = first;
  }

  find(key: u32): bool {
    this.openCursor();
    const isFound = this.seek(key);
    this.closeCursor();
    return isFound;
  }

  insert(key: u32): bool {
    let isInserted: bool = false;
    policy.begin(changetype<usize>(this.first));
    this.openCursor();
    while (!isInserted && !this.seek(key)) {
      isInserted = this.tryInsert(key);
      if (!isInserted) this.recover();
    }
    policy.end();
    this.closeCursor();
    return isInserted;
  }

  delete(key: u32): bool {
    let isDeleted: bool = false;
    policy.begin(changetype<usize>(this.first));
    this.openCursor();
    while (!isDeleted && this.seek(key)) {
      isDeleted = this.tryDelete();
      if (!isDeleted) this.recover();
    }
    policy.end();
    this.closeCursor();
    return isDeleted;
  }

  /** Valois's First. */
  private openCursor(): void {
    preCell = this.first.retain();
    preAux = this.nodes.follow(preCell.next);
    this.findTarget();
  }

  private closeCursor(): void {
    this.nodes.release(preCell);
    this.nodes.release(preAux);
    this.nodes.release(target);
  }

  /** Valois's FindFrom: moves to the first cell with at least the key. True if it has the key. */
  private seek(key: u32): bool {
    let found = target.key.loadPlain();
    for (; found < key; found = target.key.loadPlain()) {
      this.nodes.release(preCell);
      this.nodes.release(preAux);
      preCell = target;
      preAux = this.nodes.follow(preCell.next);
      this.findTarget();
    }
    return found === key;
  }

  /** Valois's Update: goes from `preAux` to the next cell, unlinking spare auxiliary nodes. */
  private findTarget(): void {
    const nodes = this.nodes;
    // The last of these reads is the linearization point of an operation that changes nothing.
    let next = nodes.follow(preAux.next);
    let isChainPinned: bool = false;
    while (next.isAuxiliary()) {
      // Only a cell's link can skip a node, so none can go once an earlier one has stayed.
      if (pins && !isChainPinned) isChainPinned = preAux.isPinned();
      if (isChainPinned) pinnedPassed.increment();
      else nodes.swing(preCell.next, preAux, next);
      nodes.release(preAux);
      preAux = next;
      next = nodes.follow(preAux.next);
    }
    target = next;
  }

  /** After a failed CAS the search goes on from where it was, not from the start. */
  private recover(): void {
    policy.retry();
    this.nodes.release(target);
    this.findTarget();
  }

  private tryInsert(key: u32): bool {
    const cell = this.nodes.create(key);
    const auxiliary = this.nodes.create(AUXILIARY);
    cell.next.storePlain(auxiliary);
    auxiliary.next.storePlain(target);
    // The linearization point. The reference to the target passes from one link to the other.
    if (preAux.next.cas(target, cell)) return true;
    auxiliary.next.storePlain(null);
    this.nodes.release(cell);
    return false;
  }

  private tryDelete(): bool {
    const after = this.nodes.follow(target.next);
    // The linearization point.
    if (!this.nodes.swing(preAux.next, target, after)) {
      this.nodes.release(after);
      return false;
    }
    target.backLink.storeRelease(preCell.retain());
    if (pins) this.passChain(after);
    else this.shortenChain(after);
    return true;
  }

  /** Moves the cursor over the chain that a deletion has made, having let go of all of it first. */
  private passChain(after: ValoisNode): void {
    const nodes = this.nodes;
    nodes.release(after);
    nodes.release(target);
    nodes.release(preAux);
    preCell = this.undeletedFrom(preCell);
    preAux = nodes.follow(preCell.next);
    this.findTarget();
  }

  /** Trades a reference to a cell for one to the nearest undeleted cell, by the back links. */
  private undeletedFrom(start: ValoisNode): ValoisNode {
    let cell = start;
    while (cell.backLink.loadAcquire() !== null) {
      const earlier = this.nodes.follow(cell.backLink);
      this.nodes.release(cell);
      cell = earlier;
    }
    return cell;
  }

  /** Links the nearest undeleted cell to the end of the chain from `after`, which it releases. */
  private shortenChain(after: ValoisNode): void {
    const nodes = this.nodes;
    const cell = this.undeletedFrom(preCell.retain());
    // The chain now runs from `start`, through `after`, to the last auxiliary node before a cell.
    let start = nodes.follow(cell.next);
    let end = after;
    let beyond = nodes.follow(end.next);
    while (beyond.isAuxiliary()) {
      nodes.release(end);
      end = beyond;
      beyond = nodes.follow(end.next);
    }
    nodes.release(beyond);
    // If the cell is deleted or the chain has grown, that is for a later deletion to deal with.
    while (!nodes.swing(cell.next, start, end) && cell.backLink.loadAcquire() === null) {
      beyond = nodes.follow(end.next);
      const hasGrown = beyond.isAuxiliary();
      nodes.release(beyond);
      if (hasGrown) break;
      nodes.release(start);
      start = nodes.follow(cell.next);
    }
    nodes.release(start);
    nodes.release(end);
    nodes.release(cell);
  }

  audit(census: Census): void {
    let least: u32 = 0;
    let node = this.first;
    let followsCell = true;
    while (node.key.load() !== LAST_KEY) {
      check(node.next.load() !== null, "the list ends before its last cell");
      node = changetype<ValoisNode>(node.next.load());
      check(node.count.load() === ONE_REFERENCE, "a reference count is wrong");
      const key = node.key.load();
      check(key === AUXILIARY || !followsCell, "two cells have no auxiliary node between them");
      followsCell = key !== AUXILIARY;
      if (key >= LAST_KEY) continue;
      check(key >= least, "the list is not sorted");
      check(node.backLink.load() === null, "a deleted cell is still linked");
      census.found(key);
      least = key + 1;
    }
  }
}
