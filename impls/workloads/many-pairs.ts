// --- workload
// id: many-pairs
// about: a transaction on one of many pairs of words
// source: Greenwald, Non-Blocking Synchronization and System Design, 1999, section 5.5
// operations: [readFirst, readSecond, replace]
// options:
//   structures:
//     about: pairs of words, each on a page of its own
//     type: integer
//     default: 64
//     range: [1, 65536]
//   locality:
//     about: percent of transactions that go to the thread's own pair, not a random one
//     type: number
//     default: 0
//     range: [0, 100]
//   transactionWork:
//     about: cycles between the reads and the DCAS of a transaction
//     type: integer
//     default: 100
//     range: [0, 1e9]
//   setupWork:
//     about: cycles before each transaction
//     type: integer
//     default: 0
//     range: [0, 1e9]
// verify: { model: pair, tiny: { structures: 1 } }

import { Workload } from "../harness/workload";
import { localWork, nameItems, option, Random, reserve, threadId } from "../memory";
import { applyToPair, auditPair, Pair, transact } from "./pair";

const PAGE_BYTES: usize = 4096;

/**
 * Greenwald's comparison of DCAS implementations. An operation is one transaction on one of many
 * pairs, a page apart.
 */
@final
export class ManyPairsWorkload<P extends Pair> implements Workload {
  private pages: usize = 0;
  private readonly random: Random = new Random("structures");
  private readonly count: u32 = u32(option("structures"));
  private readonly setupCycles: u32 = u32(option("setupWork"));
  private readonly cycles: u32 = u32(option("transactionWork"));
  /** The share of transactions that go to the thread's own pair. */
  private readonly locality: f64 = option("locality") / 100;

  create(): usize {
    const pages = reserve(usize(this.count) * PAGE_BYTES);
    nameItems("pair", pages, this.count, PAGE_BYTES);
    return pages;
  }

  attach(root: usize): void {
    this.pages = root;
  }

  prefill(): void {}

  prepare(): void {}

  step(): void {
    localWork(this.setupCycles);
    transact<P>(this.choose(), this.cycles);
  }

  idle(): void {
    this.choose().readFirst();
  }

  apply(operation: i32, from: i32, to: i32): i32 {
    return applyToPair<P>(this.pair(0), operation, from, to);
  }

  audit(): void {
    for (let index: u32 = 0; index < this.count; index++) auditPair<P>(this.pair(index));
  }

  private choose(): P {
    const isLocal = this.locality > 0 && this.random.fraction() < this.locality;
    return this.pair(isLocal ? threadId % this.count : this.random.below(this.count));
  }

  private pair(index: u32): P {
    return changetype<P>(this.pages + usize(index) * PAGE_BYTES);
  }
}
