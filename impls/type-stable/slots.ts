// What the array-based stacks and deques share.

import { DcasArray } from "../dcas";
import { Census } from "../harness/tally";
import { check } from "../memory";

/** A slot without an item: the listings' NULL and INVALID. */
export const VACANT: u32 = 0;

export function slotAfter(index: u32, length: u32): u32 {
  return index + 1 === length ? 0 : index + 1;
}

export function slotBefore(index: u32, length: u32): u32 {
  return (index === 0 ? length : index) - 1;
}

/** Checks that a ring of `length` slots holds `size` items from `first` on, and nothing else. */
export function auditSlots(
  slots: DcasArray<u32>,
  length: u32,
  first: u32,
  size: u32,
  census: Census,
): void {
  check(first < length && size <= length, "an index is beyond the array");
  for (let offset: u32 = 0; offset < length; offset++) {
    const item = slots.at((first + offset) % length).loadAcquire();
    check((item !== VACANT) === offset < size, "the items do not lie where the indices say");
    if (item !== VACANT) census.found(item);
  }
}
