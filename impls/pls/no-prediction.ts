// The tree of tree.ts with prediction left out, which Shalev measures to show what prediction
// costs. A thread that does not get the lock answers from the readable copy alone.
//
//     readable copy: 6 is absent    log: [insert 6] [insert 6]    both return true
//
// Every update is still executed, in the order of the log. Only the results are wrong. So a trial is
// validated against what the lock holders found each update to do, in place of what its caller was
// told, and against a tally showing that each was executed exactly once.
//
// Departures: an update waits while more than `maxBacklog` entries are unexecuted. Prediction slows
// threads down as the log grows. Without it they would outrun the lock holder for ever, filling the
// memory and counting as throughput updates that nobody had performed.
//
// --- algorithm
// id: rbtree/pls-no-prediction
// about: rbtree/pls without prediction, to show what that costs. Its results can be wrong
// source: Shalev, Techniques for Building Highly Concurrent Data Structures, 2007, section 3.4
// guarantees: [deadlock-free]
// remarks: It is not sequentially consistent.
// defaultWorkload: set
// options:
//   maxBacklog:
//     about: unexecuted log entries beyond which an update waits
//     type: integer
//     default: 256
//     range: [1, 2^24]
// verify:
//   inconsistent: true
//   tiny: { maxBacklog: 2 }

import { Census, Tally } from "../harness/tally";
import { option } from "../memory";
import { policy } from "../policy";
import { RangeSet } from "../workloads/range";
import { Log, NOWHERE } from "./log";
import { Operation, Predictable } from "./operation";
import { Kind, TreeCopies } from "./tree";

const maxBacklog = u32(option("maxBacklog"));

/** Adds to the workload's census, since tallies of one name are summed. */
const corrections = new Census();
const logged = new Tally("checksum of executed updates");

function fingerprint(kind: u32, key: u32): i64 {
  return (i64(kind) << 32) + key;
}

function tallyChange(isAddition: bool, key: u32): void {
  if (isAddition) corrections.added(key);
  else corrections.removed(key);
}

/** Tallies each update when it is executed. */
@final
class TalliedCopies implements Predictable {
  readonly copies: TreeCopies = new TreeCopies();

  executeOn(copy: u32, kind: u32, key: u32): i32 {
    const result = this.copies.executeOn(copy, kind, key);
    logged.found.add(fingerprint(kind, key));
    if (result !== 0) tallyChange(kind === Kind.Insert, key);
    return result;
  }

  adjust(copy: u32): void {
    this.copies.adjust(copy);
  }

  makeSubstate(copy: u32, kind: u32, low: u32, high: u32, head: Operation, pending: u32): void {
    this.copies.makeSubstate(copy, kind, low, high, head, pending);
  }

  updateSubstate(_kind: u32, _key: u32): void {}

  resultFromSubstate(kind: u32): i32 {
    return this.copies.resultFromSubstate(kind);
  }
}

@final
export class UnpredictedTree implements RangeSet {
  private readonly log: Log<TalliedCopies> = new Log<TalliedCopies>();

  insert(key: u32): bool {
    return this.update(Kind.Insert, key);
  }

  delete(key: u32): bool {
    return this.update(Kind.Delete, key);
  }

  find(key: u32): bool {
    return this.log.predict(Kind.Find, key, 0, NOWHERE, null) !== 0;
  }

  range(low: u32, high: u32): i32 {
    return this.log.predict(Kind.Range, low, high, NOWHERE, null);
  }

  private update(kind: u32, key: u32): bool {
    logged.expected.add(fingerprint(kind, key));
    const seemsToSucceed = this.guess(kind, key) !== 0;
    // The workload will tally this answer. Cancel that, to leave the lock holder's.
    if (seemsToSucceed) tallyChange(kind !== Kind.Insert, key);
    return seemsToSucceed;
  }

  private guess(kind: u32, key: u32): i32 {
    const log = this.log;
    const own = log.append(kind, key);
    for (let round: u32 = 0; !log.tryMutate(); round++) {
      if (log.backlog(own) <= maxBacklog) return log.predict(kind, key, 0, NOWHERE, own);
      policy.wait(round);
    }
    return own.result.loadAcquire();
  }

  audit(census: Census): void {
    this.log.structure.copies.audit(this.log.settle(), census);
  }
}
