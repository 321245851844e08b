// TL2 for static transactions, which know what they will write before they read anything.
//
//     lock the write set -> increment the clock -> run: check each read's version -> write back
//
// The locks come first, so the new version serves as the read version too. Each location is
// visited once: there is no read set, and nothing to validate at the commit. Only the array's
// transactions are static, so this file also holds its adapter.
//
// Departures: a transaction that writes nothing samples the clock, as in the basic algorithm,
// rather than incrementing it. A transfer that is refused has still locked and relabelled its
// accounts. Objects cannot be freed.
//
// --- algorithm
// id: array/tl2-static
// about: Array under TL2 for static transactions, which lock before they read
// source: Shalev, Techniques for Building Highly Concurrent Data Structures, 2007, section 5.3.2
// guarantees: [linearizable, opaque, deadlock-free]
// remarks: >
//   Deadlock-free by bounded spinning, and by backing off itself if the policy does not. A
//   writer takes effect at its increment.
// class: StaticTl2Array<$granularity<stm/tl/versioned-lock#VersionedLock>>
// options:
//   granularity: { from: stm/tl/granularity }
//   stripes: { from: stm/tl/granularity }
//   lockSpins: { from: stm/tl/lock-set }
// verify:
//   from: stm/tl/granularity

import { check, isolated, Shared } from "../../memory";
import { AtomicArray, Batch, onlyReads } from "../../workloads/atomic-array";
import { lockAborts, readAborts } from "../aborts";
import { TransactionalArray } from "../array";
import { VALUE } from "../cells";
import { Handle, Scheme } from "../scheme";
import { UPDATE } from "../transaction";
import { Granularity } from "./granularity";
import { dropUpdates, forgetUpdates, LockingScheme, lockSet, writeSet } from "./updates";
import { isHeldByMe } from "./versioned-lock";

/** The thesis's wv, or its rv if the transaction is read-only. */
let version: u64 = 0;
let isDoomed: bool = false;

@final
export class StaticTl2<G extends Granularity> extends LockingScheme<G> implements Scheme {
  private readonly clock: Shared<u64> = isolated<Shared<u64>>("global clock");

  @inline begin(isReadOnly: bool, _failures: u32): void {
    isDoomed = false;
    if (isReadOnly) version = this.clock.loadAcquire();
  }

  willWrite(object: Handle, field: u32): void {
    lockSet.add(this.layout.lockOf(object, field));
  }

  /** Comes between the last `willWrite` and the first read. */
  lockWriteSet(): void {
    isDoomed = !lockSet.acquire();
    if (isDoomed) lockAborts.increment();
    else version = this.clock.fetchAdd(1) + 1; // The linearization point.
  }

  @inline read(object: Handle, field: u32): u32 {
    if (isDoomed) return 0;
    const word = this.layout.wordOf(object, field);
    const lock = this.layout.lockOf(object, field);
    const before = lock.word.loadAcquire();
    if (isHeldByMe(before)) {
      const write = writeSet.find(word);
      return write !== null ? write.value : word.loadAcquire();
    }
    const value = word.loadAcquire();
    if (before <= version && lock.word.loadAcquire() === before) return value;
    readAborts.increment();
    isDoomed = true;
    return 0;
  }

  write(object: Handle, field: u32, value: u32, _isLink: bool): void {
    writeSet.put(this.layout.wordOf(object, field), value);
  }

  free(_object: Handle, _fields: u32): void {
    check(false, "a static transaction cannot free an object");
  }

  commit(): bool {
    if (isDoomed) {
      lockSet.restore();
      dropUpdates();
      return false;
    }
    writeSet.writeBack();
    lockSet.releaseWith(version);
    forgetUpdates();
    return true;
  }

  isDoomed(): bool {
    return isDoomed;
  }
}

/** Declares the writes of each transaction, and otherwise leaves it to the ordinary array. */
@final
export class StaticTl2Array<G extends Granularity> implements AtomicArray {
  private readonly array: TransactionalArray<StaticTl2<G>> = new TransactionalArray<StaticTl2<G>>();

  run(batch: Batch): i32 {
    if (onlyReads(batch)) return this.array.run(batch);
    const tx = this.array.tx;
    let checksum: i32;
    tx.begin(UPDATE);
    do {
      for (let position: u32 = 0; position < batch.length; position++) {
        if (batch.at(position).amount !== 0) this.willWrite(batch.at(position).index);
      }
      tx.scheme.lockWriteSet();
      checksum = this.array.cells.run(batch);
    } while (tx.mustRetry());
    return checksum;
  }

  transfer(from: u32, to: u32, amount: i32, floor: i32): bool {
    const tx = this.array.tx;
    let isDone: bool;
    tx.begin(UPDATE);
    do {
      this.willWrite(from);
      this.willWrite(to);
      tx.scheme.lockWriteSet();
      isDone = this.array.cells.transfer(from, to, amount, floor);
    } while (tx.mustRetry());
    return isDone;
  }

  private willWrite(index: u32): void {
    this.array.tx.scheme.willWrite(this.array.cells.cell(index), VALUE);
  }

  sum(): i32 {
    return this.array.sum();
  }

  audit(): void {
    this.array.audit();
  }

  peek(index: u32): i32 {
    return this.array.peek(index);
  }
}
