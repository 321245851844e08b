// What `new` does. The compiler makes these functions global.
//
// An @unmanaged class is a node: small, densely packed, and freed by `retire` or `discard`.
// Any other object has cache lines of its own and lives as long as the trial.

import { allocate, reserve } from "./heap";

/** The compiler finds an object's class id and size just before the object. */
const HEADER_BYTES: usize = 16;

export function __alloc(bytes: usize): usize {
  return allocate(bytes);
}

export function __new(bytes: usize, classId: u32): usize {
  const object = reserve(HEADER_BYTES + bytes) + HEADER_BYTES;
  store<u32>(object - 8, classId);
  store<u32>(object - 4, u32(bytes));
  return object;
}

/** For an array or a string that changes size. The old copy is left behind. */
export function __renew(object: usize, bytes: usize): usize {
  const resized = __new(bytes, load<u32>(object - 8));
  memory.copy(resized, object, min(bytes, usize(load<u32>(object - 4))));
  return resized;
}

/** Only a long sort calls this, and without the size that `release` needs. */
export function __free(_block: usize): void {}

/** There is no collector to tell of a new reference. */
export function __link(_parent: usize, _child: usize, _expectMultiple: bool): void {}
