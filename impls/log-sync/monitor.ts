// Methods that nest and perform I/O, as a monitor's may (Shalev, Techniques for Building Highly
// Concurrent Data Structures, 2007, sections 4.1.1 and 4.1.2). Each method has this form:
//
//     monitor.enter(UPDATE);
//     do {
//       other.method();                        // on this object, or on another
//       if (monitor.mayAct()) printer.print(); // anything that cannot be undone
//     } while (monitor.mustRetry());
//
// A call that does neither runs as any transaction does. One that does either runs as master. That
// cannot fail, so its actions happen once, and in the order of the calls that hold the lock.
//
// Departures: the source says only that such calls are executed in master mode. The rest is ours.
// - Nothing need be declared. An attempt without the lock gives up when it comes to a nested call or
//   an action, and the next one waits for the lock.
// - A nested call takes its object's lock unless this thread has it, and releases it on return. So
//   it is atomic by itself, and objects that call each other in a cycle can deadlock, as monitors do.
//
// --- shared
// metrics:
//   master_restarts:
//     title: Restarts as master
//     unit: "% of operations"
//     better: lower
//     of: 100 * restarts_as_master / operations

import { reportAbort, reportBegin } from "../harness/events";
import { Buffer, Counter, counter } from "../memory";
import { Scheme } from "../stm/scheme";
import { Transaction, transactionOver, UPDATE } from "../stm/transaction";

/** What a monitor needs to know about its scheme's attempts. */
export interface Roles {
  /** This thread's accesses are to this object, until it turns to another. */
  turnTo(object: usize): void;
  isMaster(): bool;
  /** Dooms an attempt that is not a master's. */
  abandon(cause: Counter): void;
}

@unmanaged
class Call {
  object!: usize;
  /** For a nested call: whether the lock is its own to release. */
  tookLock!: bool;
}

/** After so many failures, a scheme runs an attempt as master. */
const COUNTLESS: u32 = u32.MAX_VALUE;

const restarts = counter("restarts_as_master");
const commits = counter("commits");

/** The calls that this thread is in, from the outermost. */
const calls = new Buffer<Call>(4);
let isAbandoned: bool = false;

function isInside(object: usize): bool {
  for (let depth: u32 = 0; depth < calls.length; depth++) {
    if (calls.at(depth).object === object) return true;
  }
  return false;
}

/** One for each object. Objects that call each other must have the same scheme. */
@final
export class Monitor<M extends Scheme, R extends Roles> {
  readonly tx: Transaction<M> = transactionOver<M>(instantiate<M>());
  private readonly roles: R = instantiate<R>();

  @inline enter(isReadOnly: bool): void {
    const object = changetype<usize>(this);
    const isNested = calls.length > 0;
    const takesLock = isNested && this.mayAct() && !isInside(object);
    const call = calls.push();
    call.object = object;
    call.tookLock = takesLock;
    this.roles.turnTo(object);
    if (!isNested) this.tx.begin(isReadOnly);
    else if (takesLock) this.tx.scheme.begin(UPDATE, COUNTLESS);
  }

  /** Whether this attempt is the last. If not, it is doomed, and must do nothing irrevocable. */
  mayAct(): bool {
    if (this.roles.isMaster()) return true;
    // A doomed attempt reads zeros, and so may have come here by mistake.
    if (!this.tx.scheme.isDoomed()) {
      this.roles.abandon(restarts);
      isAbandoned = true;
    }
    return false;
  }

  /** Returns from the call, or else begins another attempt. Only the outermost call is retried. */
  @inline mustRetry(): bool {
    if (calls.length > 1) {
      this.leaveNested();
      return false;
    }
    if (isAbandoned) {
      this.restartAsMaster();
      return true;
    }
    if (this.tx.mustRetry()) return true;
    calls.clear();
    return false;
  }

  private leaveNested(): void {
    if (calls.at(--calls.length).tookLock) {
      this.tx.scheme.commit();
      commits.increment();
    }
    this.roles.turnTo(calls.at(calls.length - 1).object);
  }

  /** There was no conflict, so this counts as no abort, and the policy adds no delay. */
  private restartAsMaster(): void {
    isAbandoned = false;
    this.tx.scheme.commit();
    reportAbort();
    reportBegin();
    this.tx.scheme.begin(UPDATE, COUNTLESS);
  }
}
