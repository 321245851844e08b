// OSTM's commit, which any thread can carry out for any transaction, and several can at once.
//
// Helping never goes round in a circle. Headers are acquired in order of address, so a transaction
// that is acquiring helps only one that has got further. A transaction that is checking its reads
// ignores those that are still acquiring. Of two that are both checking, the one whose descriptor
// has the higher address helps the other, and is aborted if it stands in the other's way.

import { counter, isMarked, marked, unmarked } from "../../memory";
import { allowForHelpers } from "../../memory/epochs";
import { policy } from "../../policy";
import { Copy, copyIn, Descriptor, Header, headerIn, isDecided, Status } from "./descriptor";

const helps = counter("helps");

// A descriptor may name objects that were unlinked before its helper's operation began.
allowForHelpers();

/** What a header holds while the transaction has acquired it. */
function claimOf(descriptor: Descriptor): usize {
  return marked(changetype<usize>(descriptor));
}

function ownerIn(word: usize): Descriptor {
  return changetype<Descriptor>(unmarked(word));
}

/** Decides the transaction, and releases its headers. The caller has seen it undecided. */
export function complete(descriptor: Descriptor): Status {
  const writes = descriptor.writes.loadPlain();
  let status = descriptor.status.loadAcquire();
  if (status === Status.Undecided) {
    const next = acquireAll(descriptor, writes) ? Status.ReadChecking : Status.FailedToAcquire;
    // If the transaction succeeds, the change to ReadChecking is its linearization point. Until
    // then readers take the old copies, and all that it read is about to be found unchanged.
    status = advance(descriptor, status, next);
  }
  if (status === Status.ReadChecking) {
    const next = checkReads(descriptor, writes) ? Status.Successful : Status.FailedReadCheck;
    status = advance(descriptor, status, next);
  }
  for (let write: u32 = 0; write < writes; write++) {
    const slot = status === Status.Successful ? descriptor.after(write) : descriptor.before(write);
    const entry = slot.loadPlain();
    headerIn(entry).word.cas(claimOf(descriptor), copyIn(entry));
  }
  return status;
}

/** Returns the status that follows `from`, which another thread may have chosen first. */
function advance(descriptor: Descriptor, from: Status, to: Status): Status {
  const seen = descriptor.status.compareExchange(from, to);
  return seen === from ? to : seen;
}

/** False if an object has a newer copy than the one shadowed, or a helper has decided first. */
function acquireAll(descriptor: Descriptor, writes: u32): bool {
  const claim = claimOf(descriptor);
  for (let write: u32 = 0; write < writes; write++) {
    const entry = descriptor.before(write).loadPlain();
    const header = headerIn(entry);
    while (true) {
      const word = header.word.compareExchange(copyIn(entry), claim);
      if (word === copyIn(entry) || word === claim) break;
      if (!isMarked(word) || isDecided(descriptor.status.loadAcquire())) return false;
      dislodge(ownerIn(word), header);
      policy.retry();
    }
  }
  return true;
}

/** Gets another transaction off a header that we want. */
function dislodge(owner: Descriptor, header: Header): void {
  const status = owner.status.loadAcquire();
  // A decided transaction may have ended long ago, and its other objects may be gone.
  if (isDecided(status)) header.word.cas(claimOf(owner), copyUnder(owner, status, header));
  else help(owner);
}

function help(owner: Descriptor): Status {
  helps.increment();
  return complete(owner);
}

function checkReads(descriptor: Descriptor, writes: u32): bool {
  const reads = descriptor.reads.loadPlain();
  for (let read: u32 = 0; read < reads; read++) {
    const entry = descriptor.seen(writes, read).loadPlain();
    if (currentCopy(headerIn(entry), descriptor) !== copyIn(entry)) return false;
  }
  return true;
}

/** The object's state now. `checker` is the transaction whose read phase asks, if any does. */
export function currentCopy(header: Header, checker: Descriptor | null): Copy {
  // Sequentially consistent, as is the owner's status: of two commits that each read what the other
  // acquires, one must see the other.
  const word = header.word.load();
  return isMarked(word) ? acquiredCopy(ownerIn(word), header, checker) : word;
}

function acquiredCopy(owner: Descriptor, header: Header, checker: Descriptor | null): Copy {
  let status = owner.status.load();
  // An owner that is checking its reads may already have taken effect, so it has to be decided.
  if (status === Status.ReadChecking) {
    if (checker === null || changetype<usize>(owner) < changetype<usize>(checker)) {
      status = help(owner);
    } else if (!isDecided(checker.status.loadAcquire())) {
      status = advance(owner, status, Status.Aborted);
    }
  }
  return copyUnder(owner, status, header);
}

/** The state of an object that `owner` writes, given its status. */
function copyUnder(owner: Descriptor, status: Status, header: Header): Copy {
  let write: u32 = 0;
  while (headerIn(owner.before(write).loadPlain()) !== header) write++;
  const slot = status === Status.Successful ? owner.after(write) : owner.before(write);
  return copyIn(slot.loadPlain());
}
