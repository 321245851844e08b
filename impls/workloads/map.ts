// --- workload
// id: map
// about: gets, puts and deletes of random keys; a put replaces the value of a key that is there
// rank: 2
// operationsFrom: workloads/set
// mix: { find: 88, insert: 10, delete: 2 }
// distinctKeys: true
// verify: { model: map }

import { nameOperation } from "../harness/latency";
import { finishOperation } from "../harness/progress";
import { Census } from "../harness/tally";
import { Workload } from "../harness/workload";
import { check, counter, option, Random, uncharged } from "../memory";
import { Keys } from "./keys";
import { mixDraw, mixShare } from "./mix";

/** What `get` gives for a key that is not there. No value equals it. */
export const ABSENT: u32 = 0;
/** The value that a map gives each key when it serves as a set. */
export const PRESENT: u32 = 1;

/** A concurrent map from keys below 2^30 to values below 2^30. Its constructor has no arguments. */
export interface IntMap {
  get(key: u32): u32;
  /** Adds the key, or replaces its value. True if the key is new. */
  put(key: u32, value: u32): bool;
  /** False if the key was not there. */
  delete(key: u32): bool;
  /** With no thread running: `check`s the invariants, and shows each key to the census. */
  audit(census: Census): void;
}

const enum Operation {
  Get,
  Put,
  Delete,
}

/** A value repeats these bits of its key, so that a get can tell if it is another key's. */
const KEY_BITS: u32 = 0xffff;

const census = new Census();
const getsHit = counter("finds_hit");
const putsAttempted = counter("inserts_attempted");
const putsOfNewKeys = counter("inserts_succeeded");
const deletesAttempted = counter("deletes_attempted");
const deletesSucceeded = counter("deletes_succeeded");

/** Gets, puts and deletes of random keys. Unlike an insertion into a set, every put writes. */
@final
export class MapWorkload<S extends IntMap> implements Workload {
  private map: S = changetype<S>(0);
  private readonly keys: Keys = new Keys();
  private readonly random: Random = new Random("operations");
  private readonly values: Random = new Random("values");
  private getsBelow: u32 = 0;
  private putsBelow: u32 = 0;

  create(): usize {
    return changetype<usize>(instantiate<S>());
  }

  attach(root: usize): void {
    this.map = changetype<S>(root);
  }

  prefill(): void {
    const countsAttempts = option("prefillByAttempts") !== 0;
    for (let left = u32(option("prefill")); left > 0; finishOperation()) {
      const key = this.keys.next();
      if (this.put(key, this.valueFor(key)) || countsAttempts) left--;
    }
  }

  prepare(): void {
    this.keys.prepare();
    this.getsBelow = mixShare("find");
    this.putsBelow = this.getsBelow + mixShare("insert");
  }

  @inline step(): void {
    const bits = this.random.next();
    const key = this.keys.fromBits(bits);
    const draw = mixDraw(bits);
    nameOperation(i32(draw >= this.getsBelow) + i32(draw >= this.putsBelow));
    if (draw < this.getsBelow) this.get(key);
    else if (draw < this.putsBelow) this.put(key, this.valueFor(key));
    else this.delete(key);
  }

  idle(): void {
    this.map.get(this.keys.next());
  }

  apply(operation: i32, key: i32, value: i32): i32 {
    if (operation === Operation.Get) return this.map.get(key);
    return i32(operation === Operation.Put ? this.put(key, value) : this.delete(key));
  }

  audit(): void {
    this.map.audit(census);
  }

  private valueFor(key: u32): u32 {
    return ((1 + this.values.below(1 << 13)) << 16) | (key & KEY_BITS);
  }

  private get(key: u32): void {
    const value = this.map.get(key);
    const isHit = u32(value !== ABSENT);
    getsHit.add(isHit);
    // A product, because a branch on the hit would be mispredicted half the time.
    const isItsOwn = uncharged<bool>(((value ^ key) & KEY_BITS) * isHit === 0);
    check(isItsOwn, "a get returned the value of another key");
  }

  private put(key: u32, value: u32): bool {
    putsAttempted.increment();
    if (!this.map.put(key, value)) return false;
    putsOfNewKeys.increment();
    census.added(key);
    return true;
  }

  private delete(key: u32): bool {
    deletesAttempted.increment();
    if (!this.map.delete(key)) return false;
    deletesSucceeded.increment();
    census.removed(key);
    return true;
  }
}
