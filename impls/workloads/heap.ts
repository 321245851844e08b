// --- workload
// id: heap
// about: inserts of random keys, and removals of and looks at the least
// rank: 2
// operations:
//   insert: [add, put]
//   deleteMin: [delete, remove, take]
//   getMin: [find, get, peek]
// mix: { insert: 40, deleteMin: 40, getMin: 20 }
// options:
//   headroom: { from: workloads/container }
//   consumers: { from: workloads/container }
// verify:
//   model: priority-queue
//   tiny: { headroom: 32 }

import { Container, ContainerWorkload, FULL, Operations, STORED } from "./container";

/** It may hold an item more than once. */
export interface PriorityQueue extends Container {
  /** False if there is no room. */
  insert(item: u32): bool;
  /** Removes and gives the least item, or EMPTY. */
  deleteMin(): i32;
  /** The least item, or EMPTY. */
  getMin(): i32;
}

const enum Operation {
  Insert,
  DeleteMin,
  GetMin,
}

const NAMES: StaticArray<string> = ["insert", "deleteMin", "getMin"];

@final
class HeapOperations<C extends PriorityQueue> implements Operations<C> {
  @inline puts(): i32 {
    return 1;
  }

  names(): StaticArray<string> {
    return NAMES;
  }

  @inline perform(heap: C, operation: i32, item: u32): i32 {
    if (operation === Operation.DeleteMin) return heap.deleteMin();
    if (operation === Operation.GetMin) return heap.getMin();
    return heap.insert(item) ? STORED : FULL;
  }
}

@final
export class HeapWorkload<C extends PriorityQueue> extends ContainerWorkload<
  C,
  HeapOperations<C>
> {}
