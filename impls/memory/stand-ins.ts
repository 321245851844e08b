// What the compiler puts in place of `Math.random` and `Atomics`, so that the one repeats with the
// seed and the simulator and the verifier see the other.

import { Random } from "./random";
import { Shared } from "./shared";
import { check } from "./thread";

// Null until first used, so that a module which never asks is laid out as if this were not here.
@unmanaged
class Generators {
  @lazy static own: Random | null = null;
}

export function randomFraction(): f64 {
  let random = Generators.own;
  if (random === null) {
    random = new Random("Math.random");
    Generators.own = random;
  }
  return random.fraction();
}

function wordAt<T>(array: ArrayBufferView, index: i32): Shared<T> {
  check(u32(index) < u32(array.byteLength) / sizeof<T>(), "Atomics: the index is out of range");
  return changetype<Shared<T>>(array.dataStart + usize(index) * sizeof<T>());
}

/** T is the type of an element, which the compiler supplies. */
@final
@unmanaged
export class SharedAtomics<T> {
  load(array: ArrayBufferView, index: i32): T {
    return wordAt<T>(array, index).load();
  }

  store(array: ArrayBufferView, index: i32, value: T): void {
    wordAt<T>(array, index).store(value);
  }

  add(array: ArrayBufferView, index: i32, amount: T): T {
    return wordAt<T>(array, index).fetchAdd(amount);
  }

  sub(array: ArrayBufferView, index: i32, amount: T): T {
    return wordAt<T>(array, index).fetchAdd(-amount as T);
  }

  exchange(array: ArrayBufferView, index: i32, value: T): T {
    return wordAt<T>(array, index).swap(value);
  }

  compareExchange(array: ArrayBufferView, index: i32, expected: T, value: T): T {
    return wordAt<T>(array, index).compareExchange(expected, value);
  }
}
