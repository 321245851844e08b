// --- workload
// id: counter
// about: every thread increments one counter
// rank: 2
// operations: [increment, read]
// verify: { model: counter }

import { nameOperation } from "../harness/latency";
import { Tally } from "../harness/tally";
import { Workload } from "../harness/workload";

/** A counter that starts at zero. Its constructor takes no arguments. */
export interface SharedCounter {
  /** Adds one, and returns the value before. */
  increment(): u64;
  read(): u64;
}

const INCREMENT: i32 = 0;

const increments = new Tally("count");
/** Each value below the last must have been returned exactly once. */
const returned = new Tally("sum of returned values");

/** Every thread increments one counter, and does nothing else. */
export class CounterWorkload<C extends SharedCounter> implements Workload {
  private counter: C = changetype<C>(0);

  create(): usize {
    return changetype<usize>(instantiate<C>());
  }

  attach(root: usize): void {
    this.counter = changetype<C>(root);
  }

  prefill(): void {}

  prepare(): void {}

  @inline step(): void {
    nameOperation(INCREMENT);
    this.increment();
  }

  idle(): void {
    this.counter.read();
  }

  apply(operation: i32, _first: i32, _second: i32): i32 {
    return i32(operation === INCREMENT ? this.increment() : this.counter.read());
  }

  audit(): void {
    const count = i64(this.counter.read());
    increments.found.add(count);
    // Whichever factor is even is halved first, as the product may wrap around.
    returned.found.add(count % 2 === 0 ? (count / 2) * (count - 1) : count * ((count - 1) / 2));
  }

  @inline private increment(): u64 {
    const before = this.counter.increment();
    increments.expected.increment();
    returned.expected.add(i64(before));
    return before;
  }
}
