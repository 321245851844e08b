// Transactional memory with roll-back. A transaction owns the domain of every object that it reads
// or writes, as it would hold a lock, and writes in place. Each write is a DCAS that also advances
// the state of its undo log. A thread that finds the owner stalled aborts it, restores the old
// values from its log and takes the domain.
//
//     domain --> log: <2> [x was 7] [y was 0]        x = 8, y = 1
//     aborted:   log: <0, UNDO>                      x = 7, y = 0, and the owner's next DCAS fails
//
// With `domains: 1` the structure is one domain, as the source recommends, and transactions run one
// at a time. With more, those on different objects run together, and precedence breaks cycles.
// Objects carry nothing but their fields, which hold values from -2^30 to 2^31 - 1.
//
// Departures: the source lets an aborted transaction read on until its next write, and relies on
// type-stable memory; here each read checks the state. Objects are reclaimed by epochs. That is safe
// for DCAS words here, since a DCAS on a field can succeed only while its log owns the object.
// See also ./log.ts and ./domains.ts.
//
// --- scheme
// id: roll-back
// about: Greenwald's transactional memory with roll-back
// source: >
//   Greenwald, Non-Blocking Synchronization and System Design, 1999, Figures 3.4, 3.5, 3.8 and 3.9
// guarantees: [linearizable, opaque, obstruction-free]
// remarks: Obstruction-free is the source's "effectively non-blocking".
// options:
//   dcas: { from: dcas }
//   domains: { from: dcas/transactions/domains }
//   stallTime: { from: dcas/transactions/stalls }
//   takeover: { from: dcas/transactions/election }
// verify:
//   from: dcas/transactions/domains

import { Buffer } from "../../memory";
import { killedAborts } from "../../stm/aborts";
import { BlockList } from "../../stm/blocks";
import { Handle, NULL, Scheme } from "../../stm/scheme";
import { Domains, Helper } from "./domains";
import { bytesOf, fieldOf, newObject } from "./fields";
import { Domain, FINISH, freshLog, isActive, Log } from "./log";

@unmanaged
class Owned {
  address!: usize;
}

const owned = new Buffer<Owned>();
const allocated = new BlockList();
const freed = new BlockList();

let log: Log = changetype<Log>(0);
let steps: u32 = 0;
let earlierFailures: u32 = 0;
let doomed: bool = false;
/** The domain that this attempt last made sure of. */
let lastDomain: usize = 0;

@final
export class RollBack implements Scheme, Helper {
  private readonly domains: Domains<RollBack> = new Domains<RollBack>();

  constructor() {
    this.domains.helper = this;
  }

  begin(_isReadOnly: bool, failures: u32): void {
    log = freshLog(failures > 0 ? log.ticket.loadAcquire() : 0);
    steps = 0;
    earlierFailures = failures;
    doomed = false;
    lastDomain = 0;
  }

  @inline read(object: Handle, field: u32): u32 {
    if (!this.own(object)) return 0;
    const value = fieldOf(object, field).loadAcquire();
    // An aborter marks the log before it changes anything, so an active log vouches for the value.
    doomed = !isActive(log.state.loadAcquire());
    return doomed ? 0 : value;
  }

  write(object: Handle, field: u32, value: u32, _isLink: bool): void {
    if (!this.own(object)) return;
    const word = fieldOf(object, field);
    const oldValue = word.loadAcquire();
    log.makeRoomFor(steps + 1);
    const entry = log.entry(steps);
    entry.word.storePlain(word);
    entry.oldValue.storePlain(oldValue);
    doomed = !log.step(steps++, word, oldValue, value);
  }

  allocate(fields: u32): Handle {
    if (doomed) return NULL;
    const object = newObject(fields);
    allocated.add(object, bytesOf(fields));
    return object;
  }

  free(object: Handle, fields: u32): void {
    if (this.own(object)) freed.add(object, bytesOf(fields));
  }

  commit(): bool {
    const committed = !doomed && log.conclude(steps, FINISH); // The linearization point.
    if (!committed) log.undo();
    for (let index: u32 = 0; index < owned.length; index++) {
      changetype<Domain>(owned.at(index).address).cas(log, null);
    }
    owned.clear();
    // An aborter may still be about to undo a write to an object that we allocated.
    (committed ? freed : allocated).retire();
    (committed ? allocated : freed).keep();
    if (!committed) killedAborts.increment();
    return committed;
  }

  @inline private own(object: Handle): bool {
    if (doomed) return false;
    const domain = this.domains.of(object);
    return domain.address === lastDomain || this.open(domain);
  }

  private open(domain: Domain): bool {
    if (domain.loadAcquire() !== log) {
      doomed = !this.domains.open(domain, log, owned.length > 0, earlierFailures);
      if (doomed) return false;
      owned.push().address = domain.address;
    }
    lastDomain = domain.address;
    return true;
  }

  isDoomed(): bool {
    return doomed;
  }

  @inline canHelp(): bool {
    return false;
  }

  help(_log: Log): void {
    // Unreached: `canHelp` is false.
    unreachable();
  }

  audit(): void {
    this.domains.audit();
  }

  peek(object: Handle, field: u32): u32 {
    return fieldOf(object, field).load();
  }
}
