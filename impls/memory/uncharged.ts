// Bookkeeping that our layering needs and a source's own code would not, which the simulator
// therefore does not charge for. On the other engines it is ordinary code.

import { Counter } from "./counter";
import { reserve } from "./heap";
import { waive } from "./host";
import { SIMULATED } from "./layout";

/**
 * Returns `value`, of at most 32 bits. The arithmetic, private loads and branches that serve only to
 * compute it are free, as far as they lie in the same function once it is inlined.
 */
export function uncharged<T>(value: T): T {
  return SIMULATED ? (waive(u32(value)) as T) : value;
}

/** A thread's own number. Changing it is free, as counting is, but it is reported nowhere. */
@final
@unmanaged
export class Note {
  readonly value!: i64;

  @inline add(amount: i64): void {
    changetype<Counter>(this).add(amount);
  }

  @inline set(value: i64): void {
    if (SIMULATED) this.add(value - this.value);
    else store<i64>(changetype<usize>(this), value);
  }
}

/** It starts at zero, and is never freed. */
export function note(): Note {
  return changetype<Note>(reserve(offsetof<Note>()));
}
