// A binary heap under predictive log synchronization: Shalev's example of a structure that fits it
// badly. What a deleteMin removes cannot be told from its arguments, so a prediction has to emulate
// the log.
//
//     readable copy: 3 4 5 6 8    log: [deleteMin] [insert 2] [deleteMin] [deleteMin]
//     substate:      3 4 5              4 5         2 4 5      4 5         -> gives 4
//
// The substate is a heap of the thread's own. It starts with the least items of the readable copy,
// one more of them than there are deleteMins pending. An insert has no result, and never predicts.
// A copy is adjusted by performing the other's updates again.
//
// Departures: the source gives no listing, and says only that a prediction keeps the keys inserted
// and removed during the session.
//
// --- algorithm
// id: heap/pls
// about: Binary heap under predictive log synchronization
// source: Shalev, Techniques for Building Highly Concurrent Data Structures, 2007, section 3.4
// guarantees: [sequentially-consistent, stall-tolerant]
// remarks: It is not linearizable. See impls/pls/log.ts.

import { Census } from "../harness/tally";
import { BinaryHeap, leastOf, ROOT, takeLeastOf } from "../heap/binary";
import { check, isolated, PaddedArray, paddedArray } from "../memory";
import { PriorityQueue } from "../workloads/heap";
import { Adjustments, createAdjustments } from "./adjustments";
import { Log } from "./log";
import { Operation, Predictable } from "./operation";

const enum Kind {
  Insert,
  DeleteMin,
  GetMin,
}

const substate = isolated<BinaryHeap<u32>>("substate");
/** Slots whose parents are in the substate: the item in the high half, the slot in the low. */
const frontier = isolated<BinaryHeap<u64>>("substate frontier");

function addToFrontier(heap: BinaryHeap<u32>, slot: u32): void {
  if (slot <= heap.size()) frontier.add((u64(heap.itemAt(slot)) << 32) | slot);
}

/** Fills the substate with the least `count` items of a heap that it may not change. */
function copyLeast(heap: BinaryHeap<u32>, count: u32): void {
  substate.clear();
  frontier.clear();
  addToFrontier(heap, ROOT);
  while (frontier.size() > 0) {
    const next = frontier.takeLeast();
    substate.add(u32(next >> 32));
    if (--count === 0) return;
    addToFrontier(heap, u32(next) * 2);
    addToFrontier(heap, u32(next) * 2 + 1);
  }
}

function update(heap: BinaryHeap<u32>, kind: u32, item: u32): i32 {
  if (kind === Kind.DeleteMin) return takeLeastOf(heap);
  heap.add(item);
  return 0;
}

@final
class HeapCopies implements Predictable {
  private readonly heaps: PaddedArray<BinaryHeap<u32>> = paddedArray<BinaryHeap<u32>>(
    "heap size",
    2,
  );
  private readonly adjustments: Adjustments = createAdjustments();

  executeOn(copy: u32, kind: u32, item: u32): i32 {
    this.adjustments.add(kind, item);
    return update(this.heaps.at(copy), kind, item);
  }

  adjust(copy: u32): void {
    const adjustments = this.adjustments;
    for (let index: u32 = 0, count = adjustments.takeAll(); index < count; index++) {
      update(this.heaps.at(copy), adjustments.subjectAt(index), adjustments.valueAt(index));
    }
  }

  makeSubstate(copy: u32, _kind: u32, _a: u32, _b: u32, head: Operation, pending: u32): void {
    let removals: u32 = 0;
    for (let entry = head; pending > 0; pending--) {
      entry = entry.successor();
      removals += u32(entry.kind.loadPlain() === Kind.DeleteMin);
    }
    copyLeast(this.heaps.at(copy), removals + 1);
  }

  updateSubstate(kind: u32, item: u32): void {
    update(substate, kind, item);
  }

  resultFromSubstate(_kind: u32): i32 {
    return leastOf(substate);
  }

  /** Both copies must be up to date. The same updates leave the same item in every slot. */
  audit(copy: u32, census: Census): void {
    const heap = this.heaps.at(copy);
    const other = this.heaps.at(copy ^ 1);
    heap.audit(census);
    check(heap.size() === other.size(), "the two copies differ in size");
    for (let slot = ROOT; slot <= heap.size(); slot++) {
      check(heap.itemAt(slot) === other.itemAt(slot), "the two copies hold different items");
    }
  }
}

@final
export class PlsHeap implements PriorityQueue {
  private readonly log: Log<HeapCopies> = new Log<HeapCopies>();

  insert(item: u32): bool {
    this.log.write(Kind.Insert, item);
    return true;
  }

  deleteMin(): i32 {
    return this.log.readModifyWrite(Kind.DeleteMin, 0);
  }

  getMin(): i32 {
    return this.log.read(Kind.GetMin, 0, 0);
  }

  audit(census: Census): void {
    this.log.structure.audit(this.log.settle(), census);
  }
}
