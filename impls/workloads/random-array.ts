// --- workload
// id: random-array
// about: transactions on a few random cells of an array of keyRange
// source: Avni, A Transactional Consistency Clock Defined and Optimized, 2009, chapter 5
// rank: 2
// operations: [readBoth, addToSecond, addToBoth]
// options:
//   locations:
//     about: accesses a transaction
//     type: integer
//     default: 4
//     range: [1, 1024]
//   storeShare:
//     about: percentage of accesses that store
//     type: number
//     default: 10
//     range: [0, 100]
//   clusterSize:
//     about: threads that share a slice of the array; 0 for no slices
//     type: integer
//     default: 0
//     range: [0, 1024]
//   localShare:
//     about: percentage of accesses that are kept to the cluster's slice
//     type: number
//     default: 99
//     range: [0, 100]
//   keyRangePer:
//     about: >
//       what has keyRange cells: the whole array, or each cluster's slice of it
//     choices: [array, cluster]
//     atRunTime: true
// totalKeys:
//   - { when: { keyRangePer: array }, is: keyRange }
//   - { when: { clusterSize: 0 }, is: keyRange }
//   - keyRange * ceil(threads / clusterSize)
// verify: { model: array }

import { Tally } from "../harness/tally";
import { Workload } from "../harness/workload";
import { Buffer, option, Random, threadCount, threadId } from "../memory";
import { Access, AtomicArray, Batch } from "./atomic-array";
import { Keys } from "./keys";

/** What `apply` does to its two cells. */
const enum Operation {
  ReadBoth,
  AddToSecond,
  AddToBoth,
}

const increments = new Tally("increments");
const indexSum = new Tally("index sum");

const CHOICE_BITS: u32 = 14;
const CHOICE_MASK: u32 = (1 << CHOICE_BITS) - 1;

/** A percentage, as a bound on the random bits of a choice. */
function boundFor(name: string): u32 {
  return u32(Math.round((option(name) / 100) * f64(1 << CHOICE_BITS)));
}

function addAccess(batch: Batch, index: u32, isStore: bool): void {
  const access = batch.push();
  access.index = index;
  access.amount = i32(isStore);
  if (isStore) {
    increments.expected.increment();
    indexSum.expected.add(index);
  }
}

/**
 * Transactions on a few random cells of an array. A store adds one to its cell, so that the audit
 * finds a lost one. With clusters, each has a slice of the array that most of its accesses go to.
 */
@final
export class RandomArrayWorkload<A extends AtomicArray> implements Workload {
  private array: A = changetype<A>(0);
  private readonly keys: Keys = new Keys();
  private readonly random: Random = new Random("operations");
  private readonly batch: Batch = new Buffer<Access>();
  private locations: u32 = 0;
  private storesBelow: u32 = 0;
  private localBelow: u32 = 0;
  private sliceStart: u32 = 0;
  private sliceLength: u32 = 0;

  create(): usize {
    return changetype<usize>(instantiate<A>());
  }

  attach(root: usize): void {
    this.array = changetype<A>(root);
  }

  prefill(): void {}

  prepare(): void {
    this.keys.prepare();
    this.locations = u32(option("locations"));
    this.storesBelow = boundFor("storeShare");
    const clusterSize = u32(option("clusterSize"));
    if (clusterSize === 0) return;
    const clusters = u64((threadCount() + clusterSize - 1) / clusterSize);
    const cluster = u64(threadId / clusterSize);
    const cells = u64(this.keys.range);
    this.localBelow = boundFor("localShare");
    this.sliceStart = u32((cluster * cells) / clusters);
    // With more clusters than cells, neighbours share one.
    this.sliceLength = max<u32>(1, u32(((cluster + 1) * cells) / clusters) - this.sliceStart);
  }

  step(): void {
    this.draw(this.storesBelow);
    this.array.run(this.batch);
  }

  idle(): void {
    this.draw(0);
    this.array.run(this.batch);
  }

  apply(operation: i32, first: i32, second: i32): i32 {
    this.batch.clear();
    addAccess(this.batch, first, operation === Operation.AddToBoth);
    addAccess(this.batch, second, operation !== Operation.ReadBoth);
    return this.array.run(this.batch);
  }

  audit(): void {
    this.array.audit();
    for (let index: u32 = 0; index < this.keys.range; index++) {
      const value = i64(u32(this.array.peek(index)));
      increments.found.add(value);
      indexSum.found.add(value * index);
    }
  }

  /** One random number an access: 36 bits for the cell, and 14 for each of the two choices. */
  private draw(storesBelow: u32): void {
    const batch = this.batch;
    batch.clear();
    for (let left = this.locations; left > 0; left--) {
      const bits = this.random.next();
      const index =
        (u32(bits) & CHOICE_MASK) < this.localBelow
          ? this.sliceStart + u32(((bits >> 30) * this.sliceLength) >> 34)
          : this.keys.fromBits(bits);
      addAccess(batch, index, (u32(bits >> CHOICE_BITS) & CHOICE_MASK) < storesBelow);
    }
  }
}
