// CASn from DCAS, with helping (Greenwald, Non-Blocking Synchronization and System Design, 1999,
// Figures 3.3 and 3.10). The arguments go into a log, and each CAS is a DCAS that also advances the
// log's state, so any thread can make the next. If one fails, those before it are undone.
//
//     entries:  [a, 1 -> 2]  [b, 5 -> 6]  [c, 0 -> 9]
//     state:    <0> ------> <1> -------> <2> --c is not 0--> <2, UNDO, FINISH> --> b = 5, a = 1
//
// UNDO with FINISH is the answer "false". UNDO alone is an abort by a transaction with precedence,
// after which the CASn starts again.
//
// Guarantees: linearizable, lock-free.
//
// Departures: the listing gives up whenever its DCAS fails, testing a stale copy of the state, so a
// helper that merely got there first makes the CASn fail. Here failing is a CAS on the state. The
// source has no read; a plain load could see a value that is later undone, so `read` uses a DCAS
// with the word's domain. See also log.ts and domains.ts.

import { Buffer } from "../../memory";
import { policy } from "../../policy";
import { DcasWord } from "../index";
import { Domains, Helper } from "./domains";
import { FINISH, freshLog, isActive, Log, stepsOf, UNDO } from "./log";

/** One of the CASes of a CASn. They are made in order, so a word may be named more than once. */
@final
@unmanaged
export class Swap {
  private address!: usize;
  expected!: u32;
  value!: u32;

  @inline get word(): DcasWord<u32> {
    return changetype<DcasWord<u32>>(this.address);
  }

  set word(word: DcasWord<u32>) {
    this.address = word.address;
  }
}

/** The words that it is used on must be written by nothing else. */
@final
export class Casn implements Helper {
  private readonly domains: Domains<Casn> = new Domains<Casn>();

  constructor() {
    this.domains.helper = this;
  }

  @inline read(word: DcasWord<u32>): u32 {
    return this.domains.read(word);
  }

  /** Makes all the swaps, or none. */
  compareAndSwap(swaps: Buffer<Swap>): bool {
    let ticket: u64 = 0;
    let failures: u32 = 0;
    while (true) {
      const log = freshLog(ticket);
      describe(log, swaps);
      this.advance(log, failures++);
      log.undo();
      for (let index: u32 = 0; index < swaps.length; index++) {
        this.domains.release(this.domains.of(swaps.at(index).word.address), log);
      }
      const state = log.state.loadAcquire();
      if ((state & FINISH) !== 0) return (state & UNDO) === 0;
      ticket = log.ticket.loadAcquire();
      this.domains.giveWay(log);
      policy.retry();
    }
  }

  @inline canHelp(): bool {
    return true;
  }

  help(log: Log): void {
    this.advance(log, 0);
  }

  audit(): void {
    this.domains.audit();
  }

  private advance(log: Log, failures: u32): void {
    const length = log.length.loadPlain();
    for (let state = log.state.loadAcquire(); isActive(state); state = log.state.loadAcquire()) {
      const index = stepsOf(state);
      if (index === length) {
        log.conclude(index, FINISH); // The linearization point of a success.
        return;
      }
      const entry = log.entry(index);
      const word = changetype<DcasWord<u32>>(entry.word.loadPlain());
      if (!this.domains.open(this.domains.of(word.address), log, index > 0, failures)) return;
      if (!log.step(index, word, entry.oldValue.loadPlain(), entry.argument.loadPlain())) {
        // If the state has not moved, the word differed: a failure's linearization point.
        log.conclude(index, UNDO | FINISH);
      }
    }
  }
}

function describe(log: Log, swaps: Buffer<Swap>): void {
  log.makeRoomFor(swaps.length);
  log.length.storePlain(swaps.length);
  for (let index: u32 = 0; index < swaps.length; index++) {
    const swap = swaps.at(index);
    const entry = log.entry(index);
    entry.word.storePlain(swap.word);
    entry.oldValue.storePlain(swap.expected);
    entry.argument.storePlain(swap.value);
  }
}
