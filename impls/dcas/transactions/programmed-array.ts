// The sequential array of impls/stm/cells.ts as a program that any thread can run. Each operation
// writes its name and arguments in its log, from which the owner and any helper run the same code.
//
//     run        | RUN | index | amount | index | amount | ...
//     transfer   | TRANSFER | from | to | amount | floor |
//     sum        | SUM |
//
// A sum logs every cell, so each log of a thread that sums takes 12 bytes a cell.

import { finishOperation } from "../../harness/progress";
import { Buffer, option } from "../../memory";
import { Cells, VALUE } from "../../stm/cells";
import { READ_ONLY, Transaction, transactionOver, UPDATE } from "../../stm/transaction";
import { Access, AtomicArray, Batch, onlyReads } from "../../workloads/atomic-array";
import { Log } from "./log";
import { isHelping, Program, ProgramScheme, stage, stageArgument } from "./roll-forward";

const enum Operation {
  Run,
  Transfer,
  Sum,
}

const ownBatch = new Buffer<Access>();
const helpedBatch = new Buffer<Access>();

function argumentOf(log: Log, index: u32): u32 {
  return log.entry(index).argument.loadPlain();
}

function batchOf(log: Log): Batch {
  const batch = isHelping() ? helpedBatch : ownBatch;
  batch.clear();
  for (let index: u32 = 1, end = log.length.loadPlain(); index < end; index += 2) {
    const access = batch.push();
    access.index = argumentOf(log, index);
    access.amount = argumentOf(log, index + 1);
  }
  return batch;
}

export class ProgrammedArray<M extends ProgramScheme> implements AtomicArray, Program {
  private readonly tx: Transaction<M>;
  private readonly cells: Cells<M>;

  constructor() {
    const tx = transactionOver<M>(instantiate<M>());
    const cells = new Cells<M>(tx, u32(option("keyRange")));
    for (let index: u32 = 0; index < cells.length; index++) {
      cells.create(index);
      finishOperation();
    }
    this.tx = tx;
    this.cells = cells;
    tx.scheme.adopt(changetype<usize>(this));
  }

  run(batch: Batch): i32 {
    stage(batch.length * 2);
    stageArgument(Operation.Run);
    for (let position: u32 = 0; position < batch.length; position++) {
      stageArgument(batch.at(position).index);
      stageArgument(batch.at(position).amount);
    }
    return this.transact(onlyReads(batch));
  }

  transfer(from: u32, to: u32, amount: i32, floor: i32): bool {
    stage(4);
    stageArgument(Operation.Transfer);
    stageArgument(from);
    stageArgument(to);
    stageArgument(amount);
    stageArgument(floor);
    return this.transact(UPDATE) !== 0;
  }

  sum(): i32 {
    stage(this.cells.length);
    stageArgument(Operation.Sum);
    return this.transact(READ_ONLY);
  }

  private transact(isReadOnly: bool): i32 {
    let result: i32;
    this.tx.begin(isReadOnly);
    do result = this.perform(this.tx.scheme.ownLog());
    while (this.tx.mustRetry());
    return result;
  }

  perform(log: Log): i32 {
    const operation = i32(argumentOf(log, 0));
    if (operation === Operation.Run) return this.cells.run(batchOf(log));
    if (operation === Operation.Sum) return this.cells.sum();
    const from = argumentOf(log, 1);
    const to = argumentOf(log, 2);
    return i32(this.cells.transfer(from, to, argumentOf(log, 3), argumentOf(log, 4)));
  }

  audit(): void {
    this.tx.scheme.audit();
  }

  peek(index: u32): i32 {
    return this.tx.peek(this.cells.cell(index), VALUE);
  }
}
