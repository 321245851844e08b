import { Workload } from "../harness/workload";
import { Counter, counter, isolated, localWork, now } from "../memory";
import { SIMULATED } from "../memory/layout";
import { skipsSoFar } from "../policy/skips";
import { delayCycles } from "./delay";
import { applyToPair, auditPair, Pair, transact } from "./pair";

/** Transactions of one length, and what they lose to contention. */
@final
class TransactionKind {
  private readonly cycles: u32;
  private readonly aborts: Counter;
  private readonly skips: Counter;
  private readonly elapsed: Counter;

  constructor(name: string) {
    this.cycles = delayCycles(name + "Work");
    this.aborts = counter(name + "_aborts");
    this.skips = counter(name + "_skips");
    this.elapsed = counter(name + "_cycles");
  }

  @inline run<P extends Pair>(pair: P): void {
    const skipsBefore = skipsSoFar();
    // On real threads, reading the clock would take longer than the transaction.
    const start = SIMULATED ? now() : 0;
    const cycles = this.cycles;
    const aborts = inline.always(transact<P>(pair, cycles));
    this.aborts.add(i64(aborts));
    this.skips.add(i64(skipsSoFar() - skipsBefore));
    if (SIMULATED) this.elapsed.add(i64(now() - start));
  }
}

const short = new TransactionKind("short");
const long = new TransactionKind("long");

/**
 * Greenwald's test of contention reduction (Non-Blocking Synchronization and System Design, 1999,
 * section 4.6.4). All threads update one pair. An operation is a short transaction and a long one.
 */
@final
export class ShortLongWorkload<P extends Pair> implements Workload {
  private pair: P = changetype<P>(0);
  private readonly gap: u32 = delayCycles("gap");

  create(): usize {
    return changetype<usize>(isolated<P>("pair"));
  }

  attach(root: usize): void {
    this.pair = changetype<P>(root);
  }

  prefill(): void {}

  prepare(): void {}

  step(): void {
    short.run<P>(this.pair);
    localWork(this.gap);
    long.run<P>(this.pair);
    localWork(this.gap);
  }

  idle(): void {
    this.pair.readFirst();
  }

  apply(operation: i32, from: i32, to: i32): i32 {
    return applyToPair<P>(this.pair, operation, from, to);
  }

  audit(): void {
    auditPair<P>(this.pair);
  }
}
