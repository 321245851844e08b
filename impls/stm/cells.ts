// A sequential array of counters, the benchmark of Avni, A Transactional Consistency Clock Defined
// and Optimized, 2009, chapter 5. It does not know what synchronises it.
//
//     directory   | * | * | * |      fixed once built, so read outside the scheme
//                   v   v   v
//     cells        [0] [7] [-7]      an object each
//
// Were the array one object, every two transactions would conflict under an object-based scheme.
// The directory lets each scheme lay out a cell as it likes, and costs them all one load.

import { SharedArray, sharedArray } from "../memory";
import { Batch, foldValue } from "../workloads/atomic-array";
import { Handle, Scheme } from "./scheme";
import { declareLoopFree, Transaction } from "./transaction";

/** The only field of a cell. */
export const VALUE: u32 = 0;

declareLoopFree();

@final
export class Cells<M extends Scheme> {
  private readonly directory: SharedArray<Handle>;

  constructor(
    private readonly tx: Transaction<M>,
    readonly length: u32,
  ) {
    this.directory = sharedArray<Handle>("cell directory", length);
  }

  create(index: u32): void {
    this.directory.at(index).storePlain(this.tx.allocate(1));
  }

  @inline cell(index: u32): Handle {
    return this.directory.at(index).loadPlain();
  }

  run(batch: Batch): i32 {
    let checksum = 0;
    for (let position: u32 = 0; position < batch.length; position++) {
      const access = batch.at(position);
      const cell = this.cell(access.index);
      const value = i32(this.tx.read(cell, VALUE));
      if (access.amount !== 0) this.tx.write(cell, VALUE, value + access.amount);
      checksum = foldValue(checksum, value);
    }
    return checksum;
  }

  transfer(from: u32, to: u32, amount: i32, floor: i32): bool {
    const tx = this.tx;
    const source = this.cell(from);
    const left = i32(tx.read(source, VALUE)) - amount;
    if (left < floor) return false;
    tx.write(source, VALUE, left);
    const target = this.cell(to);
    tx.write(target, VALUE, tx.read(target, VALUE) + amount);
    return true;
  }

  sum(): i32 {
    let sum = 0;
    for (let index: u32 = 0; index < this.length; index++) {
      sum += this.tx.read(this.cell(index), VALUE);
    }
    return sum;
  }
}
