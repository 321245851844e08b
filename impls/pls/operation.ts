// What a structure supplies to predictive log synchronization (Shalev, Techniques for Building
// Highly Concurrent Data Structures, 2007, figure 3.4). All of it is sequential code.

import { Shared } from "../memory";

/** No operation gives this result. */
export const UNFINISHED: i32 = i32.MIN_VALUE;

/** An entry of the log. Only `next` and `result` change once it is there. */
@final
@unmanaged
export class Operation {
  /** One more than its predecessor's. */
  readonly position!: Shared<u64>;
  readonly next!: Shared<Operation | null>;
  /** Numbered by the structure. */
  readonly kind!: Shared<u32>;
  readonly argument!: Shared<u32>;
  /** UNFINISHED until a lock holder has executed it. */
  readonly result!: Shared<i32>;

  /** For an entry that is known not to be the last. */
  @inline successor(): Operation {
    return changetype<Operation>(this.next.loadAcquire());
  }
}

export function createOperation(kind: u32, argument: u32): Operation {
  const operation = new Operation();
  operation.next.storePlain(null);
  operation.kind.storePlain(kind);
  operation.argument.storePlain(argument);
  operation.result.storePlain(UNFINISHED);
  return operation;
}

/**
 * Two copies of a structure, numbered 0 and 1. A thread has one substate at a time, which belongs
 * in module-level variables.
 */
export interface Predictable {
  /** Performs an update on one copy, and notes what `adjust` will need. */
  executeOn(copy: u32, kind: u32, argument: u32): i32;
  /** Makes in this copy the changes that were made in the other since the last call. */
  adjust(copy: u32): void;
  /**
   * Takes from a copy what an operation's result depends on. `updateSubstate` will then be given
   * the `pending` entries that follow `head`, and by that time the copy may have changed.
   */
  makeSubstate(copy: u32, kind: u32, first: u32, second: u32, head: Operation, pending: u32): void;
  /** Applies the effect of an earlier update to the substate. */
  updateSubstate(kind: u32, argument: u32): void;
  resultFromSubstate(kind: u32): i32;
}
