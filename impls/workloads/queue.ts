// --- workload
// id: queue
// about: enqueues and dequeues at random
// rank: 2
// operations:
//   enqueue: [insert, put]
//   dequeue: [delete, remove, take]
// mix: { enqueue: 50, dequeue: 50 }
// options:
//   headroom: { from: workloads/container }
//   consumers: { from: workloads/container }
// verify:
//   model: queue
//   tiny: { headroom: 32 }

import { Container, ContainerWorkload, FULL, Operations, STORED } from "./container";

/** First in, first out. */
export interface Queue extends Container {
  /** False if there is no room. */
  enqueue(item: u32): bool;
  /** The oldest item, or EMPTY. */
  dequeue(): i32;
}

const enum Operation {
  Enqueue,
  Dequeue,
}

const NAMES: StaticArray<string> = ["enqueue", "dequeue"];

@final
class QueueOperations<C extends Queue> implements Operations<C> {
  @inline puts(): i32 {
    return 1;
  }

  names(): StaticArray<string> {
    return NAMES;
  }

  @inline perform(queue: C, operation: i32, item: u32): i32 {
    if (operation === Operation.Dequeue) return queue.dequeue();
    return queue.enqueue(item) ? STORED : FULL;
  }
}

@final
export class QueueWorkload<C extends Queue> extends ContainerWorkload<C, QueueOperations<C>> {}
