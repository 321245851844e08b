// --- workload
// id: range
// about: the set workload, with queries for all the keys in a range
// source: Shalev, Techniques for Building Highly Concurrent Data Structures, 2007, section 3.4
// rank: 2
// operationsFrom: workloads/set
// operations:
//   range: [scan]
// mix: { insert: 8, delete: 2, range: 90 }
// distinctKeys: true
// options:
//   rangeSize:
//     about: consecutive keys that a range query covers, present or not
//     type: integer
//     default: 100
//     range: [1, 1e9]
// verify: { model: range }

import { nameOperation } from "../harness/latency";
import { counter, option } from "../memory";
import { mixDraw, mixShare } from "./mix";
import { findsHit, IntSet, SetOperation, SetWorkload } from "./set";

export interface RangeSet extends IntSet {
  /** Extracts the keys from `low` to `high` inclusive. Returns the checksum of stm/subset.ts. */
  range(low: u32, high: u32): i32;
}

/** The number of a range query, for `apply`. */
const RANGE_OPERATION: i32 = SetOperation.Delete + 1;

const ranges = counter("ranges");
/** Counting these also keeps the compiler from dropping a query whose result nobody uses. */
const rangesHit = counter("ranges_hit");

/** The set workload, with queries for the `rangeSize` consecutive keys from a random one. */
@final
export class RangeWorkload<S extends RangeSet> extends SetWorkload<S> {
  private rangeSize: u32 = 0;
  private rangesBelow: u32 = 0;

  prepare(): void {
    super.prepare();
    this.rangeSize = u32(option("rangeSize"));
    // Range queries take the lowest draws, and the other operations move up.
    this.rangesBelow = mixShare("range");
    this.findsBelow += this.rangesBelow;
    this.insertsBelow += this.rangesBelow;
  }

  @inline step(): void {
    const bits = this.random.next();
    const key = this.keys.fromBits(bits);
    const draw = mixDraw(bits);
    nameOperation(draw < this.rangesBelow ? RANGE_OPERATION : this.operationAt(draw));
    if (draw < this.rangesBelow) {
      ranges.increment();
      rangesHit.add(i64(this.set.range(key, key + this.rangeSize - 1) !== 0));
    } else if (draw < this.findsBelow) findsHit.add(i64(this.set.find(key)));
    else if (draw < this.insertsBelow) this.insert(key);
    else this.delete(key);
  }

  apply(operation: i32, low: i32, high: i32): i32 {
    if (operation === RANGE_OPERATION) return this.set.range(low, high);
    return super.apply(operation, low, high);
  }
}
