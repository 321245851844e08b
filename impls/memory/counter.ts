import { reserve } from "./heap";
import { count, declareCounter } from "./host";
import { PADDING, SIMULATED } from "./layout";

let nextFree: usize = 0;

/**
 * A 64-bit count that belongs to one thread. The host adds up counters of the same name.
 *
 * The simulator charges nothing for counting: not for the addition, nor for arithmetic, private
 * loads and branches that serve only to count.
 */
@final
@unmanaged
export class Counter {
  private value!: i64;

  @inline add(amount: i64): void {
    if (SIMULATED) count(changetype<usize>(this), amount);
    else this.value += amount;
  }

  @inline increment(): void {
    this.add(1);
  }
}

/** Declares a counter, which becomes a column of trials.csv. Call it at module level. */
export function counter(name: string): Counter {
  if (nextFree % PADDING === 0) nextFree = reserve(PADDING);
  const address = nextFree;
  nextFree += sizeof<i64>();
  declareCounter(name, address);
  return changetype<Counter>(address);
}
