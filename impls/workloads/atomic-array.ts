import { Buffer, uncharged } from "../memory";

/** Reads a cell, and then adds `amount` to it unless that is zero. */
@unmanaged
export class Access {
  index!: u32;
  amount!: i32;
}

export type Batch = Buffer<Access>;

/** Adds a value to the checksum of a batch. */
export function foldValue(checksum: i32, value: i32): i32 {
  return uncharged<i32>(checksum * 31 + value);
}

export function onlyReads(batch: Batch): bool {
  let amounts = 0;
  for (let position: u32 = 0; position < batch.length; position++) {
    amounts |= batch.at(position).amount;
  }
  return amounts === 0;
}

/** `keyRange` counters that start at zero. Methods are atomic; the constructor takes nothing. */
export interface AtomicArray {
  /** Makes the accesses in order, and returns the checksum of the values that they read. */
  run(batch: Batch): i32;
  /** Moves `amount`, unless that would leave `from` below `floor`. */
  transfer(from: u32, to: u32, amount: i32, floor: i32): bool;
  sum(): i32;
  /** With no thread running: `check`s the invariants. */
  audit(): void;
  /** After `audit`. */
  peek(index: u32): i32;
}
