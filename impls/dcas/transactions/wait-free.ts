// Wait-free transactional memory (Greenwald, Non-Blocking Synchronization and System Design, 1999,
// section 3.2.5.2, after Moir). Under roll-forward a thread may lose the race for a domain for ever.
// Here it announces its transaction, and asks each thread that beats it for help. Before each of its
// own transactions a thread looks at the next request in its column, and sees that one through first.
//
//     announced:  [ log | null | log ]          requests:      to 0   to 1   to 2
//                                                    from 0      .      1      .
//     domain --> the log of thread 1                 from 2      .      1      .
//
// A thread that has been asked gets at most p more transactions in, where p counts the threads. So
// fewer than p^2 come before one that has been announced. A thread sees two through, another's and
// its own, and takes O(p^2) times the steps of a transaction, whatever the others do.
//
// Departures: the source has one paragraph, which this completes. The announcement is the log itself,
// so a helper installs it and rolls it forward, and it takes effect once. The structure is one domain,
// so nothing is ever aborted. A thread that loses to an owner that has gone before it can be seen
// asks everybody. Logs are pinned by fetch-and-add, since a loop around a DCAS need not end. Code is
// replayed from the log as in roll-forward.ts, and has the same limits.

import {
  check,
  counter,
  fence,
  isolated,
  MAX_THREADS,
  PaddedArray,
  paddedArray,
  Shared,
  SharedArray,
  sharedArray,
  threadCount,
  threadId,
} from "../../memory";
import { policy } from "../../policy";
import { Handle } from "../../stm/scheme";
import { DcasWord, dcas } from "../index";
import { helps } from "./domains";
import { fieldOf, newObject } from "./fields";
import { Domain, FINISH, freshLog, isActive, Log, stateAfter } from "./log";
import { Program, ProgramScheme, Staged } from "./roll-forward";
import { isAtWork } from "./stalls";

@final
@unmanaged
class Desk {
  /** The log of the thread's transaction, while it has one. No DCAS names this word. */
  readonly announced!: DcasWord<Log | null>;
  /** The thread's column of the source's Help: 1 for each thread that has asked it. */
  readonly requests!: Shared<SharedArray<u32>>;
}

const requestsServed = counter("requests_served");

let own: Log = changetype<Log>(0);
/** The thread whose request we look at next. */
let nextAsker: u32 = 0;
/** The log whose code this thread is running, and how far it has got. */
let replayed: Log = changetype<Log>(0);
let step: u32 = 0;

/** Fails if `log` has left `place`. Nothing but these two functions counts a log's pins here. */
function pin(log: Log, place: DcasWord<Log | null>): bool {
  changetype<Shared<i32>>(log.pins).fetchAdd(1);
  if (place.load() === log) return true;
  unpin(log);
  return false;
}

function unpin(log: Log): void {
  changetype<Shared<i32>>(log.pins).fetchAdd(-1);
}

@final
export class WaitFree<P extends Program> implements ProgramScheme {
  private readonly domain: Domain = isolated<Domain>("domain");
  private readonly desks: PaddedArray<Desk> = paddedArray<Desk>("announcement", MAX_THREADS + 1);
  private program: P = changetype<P>(0);

  constructor() {
    const threads = threadCount();
    for (let thread: u32 = 0; thread < threads; thread++) {
      this.desks.at(thread).requests.storePlain(sharedArray<u32>("request", threads));
    }
  }

  /** Returns once the transaction that has been staged owns the domain, or has been done for us. */
  begin(_isReadOnly: bool, _failures: u32): void {
    own = freshLog(0);
    own.thread.storeRelease(threadId);
    Staged.copyTo(own);
    this.desks.at(threadId).announced.store(own);
    this.serveNextRequest();
    this.install(own);
    replayed = own;
    step = 0;
  }

  private serveNextRequest(): void {
    const asker = nextAsker;
    nextAsker = asker + 1 < threadCount() ? asker + 1 : 0;
    const request = this.requestOf(asker, threadId);
    if (request.load() === 0) return;
    // Cleared first, so that a request for a later transaction than the one we find is not lost.
    request.store(0);
    const announced = this.desks.at(asker).announced;
    const log = announced.load();
    if (log === null || !pin(log, announced)) return;
    requestsServed.increment();
    this.install(log);
    this.finish(log);
  }

  /** Returns once `log`, ours or one that we have pinned, owns the domain or has ended. */
  private install(log: Log): void {
    const start = stateAfter(0);
    let hasJustLost = false;
    let hasAskedAll = false;
    for (let round: u32 = 0; log.state.loadAcquire() === start; ) {
      const owner = this.domain.loadAcquire();
      if (owner === log) return;
      if (owner === null) {
        // Unreached: with --quick. A rival must take the domain and leave it again between two of
        // our loads.
        if (hasJustLost && !hasAskedAll) {
          for (let thread: u32 = 0; thread < threadCount(); thread++) this.ask(thread, log);
          hasAskedAll = true;
        }
        if (dcas<u32, Log | null>(log.state, this.domain, start, null, start, log)) return;
      } else {
        this.ask(owner.thread.loadAcquire(), log);
        if (isAtWork(owner, 0)) policy.wait(round++);
        else if (pin(owner, this.domain)) this.finish(owner);
      }
      hasJustLost = owner === null;
    }
  }

  /** Asks `helper` to see `log` through. */
  private ask(helper: u32, log: Log): void {
    const asker = log.thread.loadAcquire();
    const request = this.requestOf(asker, helper);
    if (asker !== helper && request.load() === 0) request.store(1);
  }

  @inline private requestOf(asker: u32, helper: u32): Shared<u32> {
    return this.desks.at(helper).requests.loadPlain().at(asker);
  }

  /** Rolls forward a pinned log that owns the domain or has ended, and lets go of it. */
  private finish(log: Log): void {
    if (isActive(log.state.loadAcquire())) {
      helps.increment();
      log.worker.storeRelease(threadId);
      replayed = log;
      step = 0;
      this.program.perform(log);
    }
    this.conclude(log);
    unpin(log);
  }

  /** After its code has been run, unless it had ended before. */
  private conclude(log: Log): void {
    // The linearization point, whichever thread gets here first.
    if (isActive(log.state.loadAcquire())) log.conclude(step, FINISH);
    this.domain.cas(log, null);
  }

  @inline adopt(program: usize): void {
    this.program = changetype<P>(program);
  }

  @inline ownLog(): Log {
    return own;
  }

  read(object: Handle, field: u32): u32 {
    return this.access(fieldOf(object, field), false, 0);
  }

  write(object: Handle, field: u32, value: u32, _isLink: bool): void {
    this.access(fieldOf(object, field), true, value);
  }

  /** Takes or replays the next step, and returns what `word` held before it. */
  private access(word: DcasWord<u32>, isWrite: bool, value: u32): u32 {
    const log = replayed;
    const index = step++;
    const entry = log.entry(index);
    const found = word.loadAcquire();
    // If the state has not passed this step, then the word had not changed when we read it.
    if (log.state.loadAcquire() !== stateAfter(index)) return entry.oldValue.loadAcquire();
    entry.oldValue.storeRelease(found);
    // Either fails only if another thread has taken the step, having found the same.
    if (isWrite) log.step(index, word, found, value);
    else log.state.cas(stateAfter(index), stateAfter(index + 1));
    return found;
  }

  commit(): bool {
    this.conclude(own);
    this.desks.at(threadId).announced.storeRelease(null);
    // Whoever pins the log after we next count its pins must find it gone.
    fence();
    return true;
  }

  /** Only the builder allocates. */
  allocate(fields: u32): Handle {
    return newObject(fields);
  }

  free(_object: Handle, _fields: u32): void {
    check(false, "objects under wait-free transactions cannot be freed");
  }

  isDoomed(): bool {
    return false;
  }

  audit(): void {
    check(this.domain.load() === null, "the domain still has an owner");
    for (let thread: u32 = 0; thread < MAX_THREADS; thread++) {
      check(this.desks.at(thread).announced.load() === null, "a transaction is still announced");
    }
  }

  peek(object: Handle, field: u32): u32 {
    return fieldOf(object, field).load();
  }
}
