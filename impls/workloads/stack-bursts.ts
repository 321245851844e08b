// --- workload
// id: stack-bursts
// about: a few pushes, then as many pops
// source: Greenwald, Non-Blocking Synchronization and System Design, 1999, section 4.6.3
// options:
//   headroom: { from: workloads/container }
//   hold:
//     about: loop iterations between the pushes and the pops
//     type: integer
//     default: 0
//     range: [0, 1e9]
//   iterationCycles: { from: workloads/delay }
//   burst:
//     about: most pushes in a row
//     type: integer
//     default: 5
//     range: [1, 1e6]

import { finishOperation } from "../harness/progress";
import { Census } from "../harness/tally";
import { Workload } from "../harness/workload";
import { check, localWork, option, Random } from "../memory";
import { EMPTY } from "./container";
import { delayCycles } from "./delay";
import { Keys } from "./keys";
import { Stack } from "./stack";

const census = new Census();

/**
 * Each thread pushes from 1 to `burst` items, loops `hold` times, and pops as many. Each push or
 * pop is an operation. No thread pops more than it has pushed, so no pop may find the stack empty.
 */
@final
export class StackBurstsWorkload<S extends Stack> implements Workload {
  private stack: S = changetype<S>(0);
  private readonly keys: Keys = new Keys();
  private readonly random: Random = new Random("operations");
  private longest: u32 = 0;
  private hold: u32 = 0;
  private pushesLeft: u32 = 0;
  private popsLeft: u32 = 0;

  create(): usize {
    return changetype<usize>(instantiate<S>());
  }

  attach(root: usize): void {
    this.stack = changetype<S>(root);
  }

  prefill(): void {
    for (let left = u32(option("prefill")); left > 0; left--, finishOperation()) this.push();
  }

  prepare(): void {
    this.keys.prepare();
    this.longest = u32(option("burst"));
    this.hold = delayCycles("hold");
  }

  @inline step(): void {
    if (this.popsLeft === 0) {
      this.popsLeft = 1 + this.random.below(this.longest);
      this.pushesLeft = this.popsLeft;
    }
    if (this.pushesLeft > 0) {
      this.push();
      if (--this.pushesLeft === 0 && this.hold > 0) localWork(this.hold);
    } else {
      this.pop();
      this.popsLeft--;
    }
  }

  idle(): void {
    this.push();
    this.pop();
  }

  apply(_operation: i32, _first: i32, _second: i32): i32 {
    check(false, "a stack is verified under the stack workload");
    return EMPTY;
  }

  audit(): void {
    this.stack.audit(census);
  }

  private push(): void {
    const item = this.keys.next() + 1;
    check(this.stack.push(item), "the stack has no room for every thread's burst. Raise headroom");
    census.added(item);
  }

  private pop(): void {
    const item = this.stack.pop();
    check(item !== EMPTY, "a pop found the stack empty, though it had more pushes than pops");
    census.removed(item);
  }
}
