// --- workload
// id: deque
// about: pushes and pops at both ends, at random
// rank: 2
// operations:
//   pushTop: [pushLeft, pushFront]
//   pushBottom: [pushRight, pushBack]
//   popTop: [popLeft, popFront]
//   popBottom: [popRight, popBack]
// mix: { pushTop: 25, pushBottom: 25, popTop: 25, popBottom: 25 }
// options:
//   headroom: { from: workloads/container }
//   consumers: { from: workloads/container }
// verify:
//   model: deque
//   tiny: { headroom: 32 }

import { Container, ContainerWorkload, FULL, Operations, STORED } from "./container";

/** A push gives false if there is no room, and a pop EMPTY if there is no item. */
export interface Deque extends Container {
  pushTop(item: u32): bool;
  pushBottom(item: u32): bool;
  popTop(): i32;
  popBottom(): i32;
}

const enum Operation {
  PushTop,
  PushBottom,
  PopTop,
  PopBottom,
}

const NAMES: StaticArray<string> = ["pushTop", "pushBottom", "popTop", "popBottom"];

@final
class DequeOperations<C extends Deque> implements Operations<C> {
  @inline puts(): i32 {
    return 2;
  }

  names(): StaticArray<string> {
    return NAMES;
  }

  @inline perform(deque: C, operation: i32, item: u32): i32 {
    if (operation === Operation.PopTop) return deque.popTop();
    if (operation === Operation.PopBottom) return deque.popBottom();
    const isStored = operation === Operation.PushTop ? deque.pushTop(item) : deque.pushBottom(item);
    return isStored ? STORED : FULL;
  }
}

@final
export class DequeWorkload<C extends Deque> extends ContainerWorkload<C, DequeOperations<C>> {}
