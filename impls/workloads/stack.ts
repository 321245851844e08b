// --- workload
// id: stack
// about: pushes and pops at random
// rank: 2
// operations:
//   push: [insert, put]
//   pop: [delete, remove, take]
// mix: { push: 50, pop: 50 }
// options:
//   headroom: { from: workloads/container }
//   consumers: { from: workloads/container }
// verify:
//   model: stack
//   tiny: { headroom: 32 }

import { Container, ContainerWorkload, FULL, Operations, STORED } from "./container";

/** Last in, first out. */
export interface Stack extends Container {
  /** False if there is no room. */
  push(item: u32): bool;
  /** The newest item, or EMPTY. */
  pop(): i32;
}

const enum Operation {
  Push,
  Pop,
}

const NAMES: StaticArray<string> = ["push", "pop"];

@final
class StackOperations<C extends Stack> implements Operations<C> {
  @inline puts(): i32 {
    return 1;
  }

  names(): StaticArray<string> {
    return NAMES;
  }

  @inline perform(stack: C, operation: i32, item: u32): i32 {
    if (operation === Operation.Pop) return stack.pop();
    return stack.push(item) ? STORED : FULL;
  }
}

@final
export class StackWorkload<C extends Stack> extends ContainerWorkload<C, StackOperations<C>> {}
