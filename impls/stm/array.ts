// Makes a concurrent array of the sequential one, by running each operation as a transaction.
//
// --- structure
// id: array
// about: Array
// source: Avni, A Transactional Consistency Clock Defined and Optimized, 2009, chapter 5

import { finishOperation } from "../harness/progress";
import { option } from "../memory";
import { AtomicArray, Batch, onlyReads } from "../workloads/atomic-array";
import { Cells, VALUE } from "./cells";
import { Scheme } from "./scheme";
import { READ_ONLY, Transaction, transactionOver, UPDATE } from "./transaction";

@final
export class TransactionalArray<M extends Scheme> implements AtomicArray {
  readonly tx: Transaction<M>;
  readonly cells: Cells<M>;

  constructor() {
    const tx = transactionOver<M>(instantiate<M>());
    const cells = new Cells<M>(tx, u32(option("keyRange")));
    this.tx = tx;
    this.cells = cells;
    for (let index: u32 = 0; index < cells.length; index++) {
      tx.begin(UPDATE);
      do cells.create(index);
      while (tx.mustRetry());
      finishOperation();
    }
  }

  run(batch: Batch): i32 {
    let checksum: i32;
    this.tx.begin(onlyReads(batch));
    do checksum = this.cells.run(batch);
    while (this.tx.mustRetry());
    return checksum;
  }

  transfer(from: u32, to: u32, amount: i32, floor: i32): bool {
    let isDone: bool;
    this.tx.begin(UPDATE);
    do isDone = this.cells.transfer(from, to, amount, floor);
    while (this.tx.mustRetry());
    return isDone;
  }

  sum(): i32 {
    let sum: i32;
    this.tx.begin(READ_ONLY);
    do sum = this.cells.sum();
    while (this.tx.mustRetry());
    return sum;
  }

  audit(): void {
    this.tx.scheme.audit();
  }

  peek(index: u32): i32 {
    return this.tx.peek(this.cells.cell(index), VALUE);
  }
}
