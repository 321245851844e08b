// What the workloads for stacks, queues, deques and priority queues have in common: a mix of
// operations that put an item in, take one out, or only look.
//
// Unlike a set, a container has no size that a mix settles at. So that memory stays flat, a put
// that finds the container `headroom` items above its prefill becomes a take.
//
// --- shared
// options:
//   headroom:
//     about: items beyond the prefill at which a container counts as full
//     type: integer
//     default: 8192
//     range: [1, 2^26]
//   consumers:
//     about: threads that take items; with one, the others only put
//     choices: [one, all]
//     default: all
//     atRunTime: true

import { nameOperation } from "../harness/latency";
import { finishOperation } from "../harness/progress";
import { Census } from "../harness/tally";
import { Workload } from "../harness/workload";
import {
  check,
  counter,
  isolated,
  option,
  pause,
  Random,
  Shared,
  threadCount,
  threadId,
} from "../memory";
import { Gauge } from "./gauge";
import { Keys } from "./keys";
import { mixDraw, mixShare } from "./mix";

/** What a take gives when there is nothing to take. Items are from 1 to 2^30 - 1. */
export const EMPTY: i32 = -1;
/** What `perform` gives for a put. */
export const STORED: i32 = 0;
export const FULL: i32 = -1;

/** The items that a container of fixed size should have room for. */
export function containerCapacity(): u32 {
  return u32(option("prefill")) + u32(option("headroom"));
}

/** A structure whose constructor takes no arguments. */
export interface Container {
  /** With no thread running: `check`s the invariants, and shows each item to the census. */
  audit(census: Census): void;
}

/** The operations of one kind of container, numbered: the puts, as many takes, then any others. */
export interface Operations<C> {
  /** How many of the operations are puts. A constant. */
  puts(): i32;
  /** As the mix names them. */
  names(): StaticArray<string>;
  perform(container: C, operation: i32, item: u32): i32;
}

const MAX_OPERATIONS: i32 = 4;

const census = new Census();
const putsAttempted = counter("inserts_attempted");
const putsSucceeded = counter("inserts_succeeded");
const takesAttempted = counter("deletes_attempted");
const takesSucceeded = counter("deletes_succeeded");
const putsTurnedAway = counter("inserts_turned_away");

/** In the order of the option `consumers`. */
const enum Consumers {
  One,
  All,
}

@unmanaged
class Root {
  structure: usize = 0;
  growth: Shared<i32> = isolated<Shared<i32>>("container growth");
}

/** Random operations, in the proportions of the mix. */
export class ContainerWorkload<C extends Container, O extends Operations<C>> implements Workload {
  private container: C = changetype<C>(0);
  private readonly operations: O = instantiate<O>();
  private readonly keys: Keys = new Keys();
  private readonly random: Random = new Random("operations");
  private readonly gauge: Gauge = new Gauge();
  /** Per operation: the draws below this fall to it or to an earlier one. */
  private readonly limits: StaticArray<u32> = new StaticArray<u32>(MAX_OPERATIONS);
  private mayTake: bool = true;

  create(): usize {
    const root = new Root();
    root.structure = changetype<usize>(instantiate<C>());
    return changetype<usize>(root);
  }

  attach(root: usize): void {
    this.container = changetype<C>(changetype<Root>(root).structure);
    this.gauge.attach(changetype<Root>(root).growth);
  }

  prefill(): void {
    for (let left = u32(option("prefill")); left > 0; left--, finishOperation()) {
      check(this.put(0, this.nextItem()), "this container cannot hold the prefill. Lower prefill");
    }
  }

  prepare(): void {
    this.keys.prepare();
    this.gauge.prepare();
    const count = this.operations.names().length;
    const puts = this.operations.puts();
    if (option("consumers") === Consumers.All || threadCount() === 1) this.shareOut(0, count);
    else if (threadId === 0) this.shareOut(puts, count);
    else {
      this.shareOut(0, puts);
      this.mayTake = false;
    }
  }

  /** Confines this thread to the operations from `first` up to `end`, in the mix's proportions. */
  private shareOut(first: i32, end: i32): void {
    const names = this.operations.names();
    let total: u64 = 0;
    for (let index = first; index < end; index++) total += mixShare(names[index]);
    const draws = u64(mixDraw(u64.MAX_VALUE)) + 1;
    let sum: u64 = 0;
    for (let index = first; index < end; index++) {
      sum += mixShare(names[index]);
      this.limits[index] = u32(total === 0 ? draws : (sum * draws) / total);
    }
  }

  @inline step(): void {
    const bits = this.random.next();
    let operation = 0;
    while (mixDraw(bits) >= unchecked(this.limits[operation])) operation++;
    nameOperation(operation);
    const puts = this.operations.puts();
    if (operation < puts) this.offer(operation, this.keys.fromBits(bits) + 1);
    else if (operation < 2 * puts) this.consume(operation);
    else this.operations.perform(this.container, operation, 0);
  }

  /** A put, or if there is no room, the take at the same end. */
  private offer(operation: i32, item: u32): void {
    if (this.gauge.hasRoom() && this.put(operation, item)) {
      this.gauge.add(1);
      return;
    }
    putsTurnedAway.increment();
    nameOperation(this.mayTake ? this.operations.puts() + operation : operation);
    if (this.mayTake) this.consume(this.operations.puts() + operation);
    else pause(0);
  }

  private consume(operation: i32): void {
    if (this.take(operation) !== EMPTY) this.gauge.add(-1);
  }

  /** Takes an item and puts it back, which keeps the items though not always their order. */
  idle(): void {
    if (!this.mayTake) {
      pause(0);
      return;
    }
    const item = this.take(this.operations.puts());
    if (item !== EMPTY && !this.put(0, item)) this.gauge.add(-1);
  }

  apply(operation: i32, item: i32, _unused: i32): i32 {
    const puts = this.operations.puts();
    if (operation < puts) return this.put(operation, item) ? STORED : FULL;
    if (operation < 2 * puts) return this.take(operation);
    return this.operations.perform(this.container, operation, 0);
  }

  audit(): void {
    this.container.audit(census);
  }

  @inline private nextItem(): u32 {
    return this.keys.next() + 1;
  }

  private put(operation: i32, item: u32): bool {
    putsAttempted.increment();
    if (this.operations.perform(this.container, operation, item) === FULL) return false;
    putsSucceeded.increment();
    census.added(item);
    return true;
  }

  private take(operation: i32): i32 {
    takesAttempted.increment();
    const item = this.operations.perform(this.container, operation, 0);
    if (item === EMPTY) return EMPTY;
    takesSucceeded.increment();
    census.removed(item);
    return item;
  }
}
