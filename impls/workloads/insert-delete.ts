// --- workload
// id: insert-delete
// about: inserts a key that no other thread uses, and deletes it again
// source: Greenwald, Non-Blocking Synchronization and System Design, 1999, section 4.6.2
// operationsFrom: workloads/set
// distinctKeys: true
// options:
//   hold:
//     about: cycles of local work between putting items in and taking them out
//     type: integer
//     default: 0
//     range: [0, 1e9]

import { finishOperation } from "../harness/progress";
import { Census } from "../harness/tally";
import { Workload } from "../harness/workload";
import { check, localWork, option, threadCount, threadId } from "../memory";
import { Keys } from "./keys";
import { IntSet, SetOperation } from "./set";

const LARGEST_RANGE: u32 = 1 << 28;

const census = new Census();

/**
 * Each operation inserts a key, computes for `hold` cycles, and deletes the key again.
 *
 * Drawn keys are doubled. The prefill spreads evenly over the even ones, and the odd ones are dealt
 * out to the threads in turn, so every insertion and every deletion must succeed.
 */
@final
export class InsertDeleteWorkload<S extends IntSet> implements Workload {
  private set: S = changetype<S>(0);
  private readonly keys: Keys = new Keys();
  private threads: u32 = 1;
  private hold: u32 = 0;

  create(): usize {
    check(this.keys.range <= LARGEST_RANGE, "this workload takes a keyRange of at most 2^28");
    return changetype<usize>(instantiate<S>());
  }

  attach(root: usize): void {
    this.set = changetype<S>(root);
  }

  prefill(): void {
    const range = u64(this.keys.range);
    const count = min(u64(option("prefill")), range);
    // A step that shares no factor with the count visits every index, in no order that could
    // unbalance a tree.
    let step = u64(f64(count) * 0.618) + 1;
    while (greatestCommonDivisor(step, count) > 1) step++;
    for (let done: u64 = 0; done < count; done++, finishOperation()) {
      const index = (done * step) % count;
      check(this.insert(u32((index * range) / count) * 2), "an absent key could not be inserted");
    }
  }

  prepare(): void {
    this.keys.prepare();
    this.threads = threadCount();
    this.hold = u32(option("hold"));
  }

  @inline step(): void {
    const drawn = this.keys.next();
    const key = (drawn - (drawn % this.threads) + threadId) * 2 + 1;
    check(this.insert(key), "an absent key could not be inserted");
    if (this.hold > 0) localWork(this.hold);
    check(this.delete(key), "a key was gone before the thread that inserted it could delete it");
  }

  idle(): void {
    this.set.find(this.keys.next() * 2);
  }

  /** One operation of the set workload, not a pair. */
  apply(operation: i32, key: i32, _unused: i32): i32 {
    if (operation === SetOperation.Find) return i32(this.set.find(key));
    return i32(operation === SetOperation.Insert ? this.insert(key) : this.delete(key));
  }

  audit(): void {
    this.set.audit(census);
  }

  private insert(key: u32): bool {
    const isInserted = this.set.insert(key);
    if (isInserted) census.added(key);
    return isInserted;
  }

  private delete(key: u32): bool {
    const isDeleted = this.set.delete(key);
    if (isDeleted) census.removed(key);
    return isDeleted;
  }
}

function greatestCommonDivisor(one: u64, other: u64): u64 {
  return other === 0 ? one : greatestCommonDivisor(other, one % other);
}
