// Threads record random keys, and ask for the greatest so far. That soon nears the top of keyRange,
// and from then on a record has only to read.
//
// --- workload
// id: max
// about: records of random keys, and looks at the greatest so far
// operations:
//   record: []
//   value: [read]
// mix: { record: 50, value: 50 }
// verify: { model: max }

import { nameOperation } from "../harness/latency";
import { Workload } from "../harness/workload";
import { check, MAX_THREADS, PaddedArray, paddedArray, Random, Shared, threadId } from "../memory";
import { Keys } from "./keys";
import { mixDraw, mixShare } from "./mix";

/** It starts at zero. Its constructor takes no arguments. */
export interface Maximum {
  record(datum: u32): void;
  /** The greatest datum that has been recorded. */
  value(): u32;
}

const RECORD: i32 = 0;

@unmanaged
class Root {
  maximum: usize = 0;
  /** Per thread: the greatest datum that it has recorded. */
  bests: PaddedArray<Shared<u32>> = paddedArray<Shared<u32>>("own maximum", MAX_THREADS + 1);
}

@final
export class MaxWorkload<M extends Maximum> implements Workload {
  private root: Root = changetype<Root>(0);
  private maximum: M = changetype<M>(0);
  private readonly keys: Keys = new Keys();
  private readonly random: Random = new Random("operations");
  private recordsBelow: u32 = 0;
  private best: u32 = 0;

  create(): usize {
    const root = new Root();
    root.maximum = changetype<usize>(instantiate<M>());
    return changetype<usize>(root);
  }

  attach(root: usize): void {
    this.root = changetype<Root>(root);
    this.maximum = changetype<M>(this.root.maximum);
  }

  prefill(): void {}

  prepare(): void {
    this.keys.prepare();
    this.recordsBelow = mixShare("record");
  }

  @inline step(): void {
    const bits = this.random.next();
    nameOperation(i32(mixDraw(bits) >= this.recordsBelow));
    if (mixDraw(bits) < this.recordsBelow) this.record(this.keys.fromBits(bits) + 1);
    else check(this.maximum.value() >= this.best, "a datum that was recorded has been lost");
  }

  idle(): void {
    this.maximum.value();
  }

  apply(operation: i32, datum: i32, _unused: i32): i32 {
    if (operation !== RECORD) return this.maximum.value();
    this.record(datum);
    return 0;
  }

  audit(): void {
    let greatest: u32 = 0;
    for (let thread: u32 = 0; thread <= MAX_THREADS; thread++) {
      greatest = max(greatest, this.root.bests.at(thread).load());
    }
    check(this.maximum.value() === greatest, "the value is not the greatest datum recorded");
  }

  @inline private record(datum: u32): void {
    this.maximum.record(datum);
    if (datum <= this.best) return;
    this.best = datum;
    this.root.bests.at(threadId).storeRelease(datum);
  }
}
