// Transactional memory with roll-forward (Greenwald, Non-Blocking Synchronization and System
// Design, 1999, sections 3.2.1.2 and 3.2.3). As with roll-back, a transaction owns domains and
// writes in place by DCAS. But its log also holds its arguments, and a thread that finds it stalled
// finishes it instead of undoing it. Only a cycle between domains makes a transaction start again.
//
// The source leaves the helper function for each transaction to the programmer. Here it is the
// transaction's own code, run again from the start. Every read and write is a numbered step, whose
// entry keeps the value that it found:
//
//     state <2>    step 0: read a = 5    step 1: write a, was 5    step 2: read b
//                  replayed from the log, by any thread            taken by whoever is first
//
// All threads see the same values, so they take the same steps, and the DCAS lets each happen once.
// An owner that was helped to the end replays the log to learn its result.
//
// Guarantees: linearizable, lock-free.
//
// Departures: a read is a step too, and costs a CAS. Code must be deterministic, must bound its
// steps in advance, and cannot allocate or free once threads run. See also log.ts and domains.ts.

import { Buffer, check } from "../../memory";
import { killedAborts } from "../../stm/aborts";
import { Handle, Scheme } from "../../stm/scheme";
import { DcasWord } from "../index";
import { Domains, Helper } from "./domains";
import { fieldOf, newObject } from "./fields";
import { FINISH, freshLog, Log, stateAfter, UNDO } from "./log";

/** The code of a structure's transactions. */
export interface Program {
  /** Runs the transaction that the arguments of `log` describe, and returns its result. */
  perform(log: Log): i32;
}

/** A scheme that runs staged transactions by way of a Program. */
export interface ProgramScheme extends Scheme {
  /** The log of this thread's own attempt. */
  ownLog(): Log;
  /** Takes the address of its program, once that is constructed. */
  adopt(program: usize): void;
}

@unmanaged
class Argument {
  value!: u32;
}

const staged = new Buffer<Argument>();
let stagedSteps: u32 = 0;

/** Starts to describe the next transaction, which will read and write at most `steps` times. */
export function stage(steps: u32): void {
  staged.clear();
  stagedSteps = steps;
}

export function stageArgument(value: u32): void {
  staged.push().value = value;
}

/** The transaction that has been staged. It is a class because only a method can be inlined. */
// biome-ignore lint/complexity/noStaticOnlyClass: see above.
export class Staged {
  /** Readies a fresh log for it. */
  @inline static copyTo(log: Log): void {
    // An entry without a word ends those that some thread has reached.
    log.makeRoomFor(max(stagedSteps + 1, staged.length));
    for (let step: u32 = 0; log.entry(step).word.loadPlain() !== null; step++) {
      log.entry(step).word.storePlain(null);
    }
    log.length.storePlain(staged.length);
    for (let index: u32 = 0; index < staged.length; index++) {
      log.entry(index).argument.storePlain(staged.at(index).value);
    }
  }
}

/** How far this thread has got in the code of one log. */
@final
class Replay {
  log: Log = changetype<Log>(0);
  step: u32 = 0;
  failures: u32 = 0;
  isDoomed: bool = false;

  start(log: Log, failures: u32): void {
    this.log = log;
    this.step = 0;
    this.failures = failures;
    this.isDoomed = false;
  }
}

// Helping interrupts the thread's own transaction, but never other helping.
const own = new Replay();
const helped = new Replay();
let current: Replay = own;

export function ownLog(): Log {
  return own.log;
}

export function isHelping(): bool {
  return current === helped;
}

@final
export class RollForward<P extends Program> implements ProgramScheme, Helper {
  private readonly domains: Domains<RollForward<P>> = new Domains<RollForward<P>>();
  /** The structure sets it once it is constructed. */
  program: P = changetype<P>(0);

  constructor() {
    this.domains.helper = this;
  }

  /** Begins an attempt at the transaction that has been staged. */
  begin(_isReadOnly: bool, failures: u32): void {
    const log = freshLog(failures > 0 ? own.log.ticket.loadAcquire() : 0);
    Staged.copyTo(log);
    own.start(log, failures);
  }

  @inline adopt(program: usize): void {
    this.program = changetype<P>(program);
  }

  @inline ownLog(): Log {
    return ownLog();
  }

  read(object: Handle, field: u32): u32 {
    return this.access(fieldOf(object, field), false, 0);
  }

  write(object: Handle, field: u32, value: u32, _isLink: bool): void {
    this.access(fieldOf(object, field), true, value);
  }

  /** Takes or replays the next step, and returns what `word` held before it. */
  private access(word: DcasWord<u32>, isWrite: bool, value: u32): u32 {
    const replay = current;
    if (replay.isDoomed) return 0;
    const log = replay.log;
    const step = replay.step++;
    const entry = log.entry(step);
    let state = log.state.loadAcquire();
    for (; state === stateAfter(step); state = log.state.loadAcquire()) {
      entry.word.storeRelease(word);
      const domain = this.domains.of(word.address);
      if (!this.domains.open(domain, log, step > 0, replay.failures)) continue;
      const found = word.loadAcquire();
      // While the state stands, so does the word: every thread that gets past here found the same.
      if (log.state.loadAcquire() !== state) continue;
      entry.oldValue.storeRelease(found);
      if (isWrite) log.step(step, word, found, value);
      else log.state.cas(state, stateAfter(step + 1));
    }
    replay.isDoomed = (state & UNDO) !== 0;
    return replay.isDoomed ? 0 : entry.oldValue.loadAcquire();
  }

  commit(): bool {
    const log = own.log;
    log.conclude(own.step, FINISH); // The linearization point, whichever thread gets here first.
    log.undo();
    for (let step: u32 = 0; ; step++) {
      const word = log.entry(step).word.loadAcquire();
      if (word === null) break;
      this.domains.release(this.domains.of(word.address), log);
    }
    if ((log.state.loadAcquire() & FINISH) !== 0) return true;
    killedAborts.increment();
    this.domains.giveWay(log);
    return false;
  }

  @inline canHelp(): bool {
    return true;
  }

  help(log: Log): void {
    current = helped;
    helped.start(log, 0);
    this.program.perform(log);
    log.conclude(helped.step, FINISH);
    current = own;
  }

  /** Only the builder allocates, and its attempts never fail. */
  allocate(fields: u32): Handle {
    return newObject(fields);
  }

  free(_object: Handle, _fields: u32): void {
    check(false, "objects under roll-forward cannot be freed");
  }

  isDoomed(): bool {
    return current.isDoomed;
  }

  audit(): void {
    this.domains.audit();
  }

  peek(object: Handle, field: u32): u32 {
    return fieldOf(object, field).load();
  }
}
