// --- shared
// options:
//   lockSpins:
//     about: rounds that a transaction waits for a lock before it aborts
//     type: integer
//     default: 32
//     range: [0, 10000]

import { report } from "../../harness/events";
import { Buffer, option, pause } from "../../memory";
import { breakLockstep, NEEDS_LAST_RESORT } from "./last-resort";
import { heldWord, isHeld, isHeldByMe, placeIn, VersionedLock } from "./versioned-lock";

/** A lock, and a label that it had. */
@final
@unmanaged
export class LockEntry {
  label!: u64;
  lock!: VersionedLock;
  /** Keeps the labels of a row of entries aligned. */
  padding!: u32;
}

/** Rounds that a thread waits for a lock before it aborts. */
export const spinLimit: u32 = u32(option("lockSpins"));

/** The locks that cover an attempt's writes. */
@final
export class LockSet {
  /** Before `acquire`, the locks wanted, with repeats. After it, those held, each once. */
  readonly entries: Buffer<LockEntry> = new Buffer<LockEntry>();
  /** After `acquire`: the greatest label that any of them had. */
  highestLabel: u64 = 0;

  @inline isEmpty(): bool {
    return this.entries.length === 0;
  }

  add(lock: VersionedLock): void {
    const entries = this.entries;
    if (this.isEmpty() || entries.at(entries.length - 1).lock !== lock) entries.push().lock = lock;
  }

  /** Takes the locks in the order they were added. If it fails, it holds none. */
  acquire(): bool {
    const entries = this.entries;
    const wanted = entries.length;
    // Entries for held locks overwrite the front of the list as we go.
    entries.clear();
    this.highestLabel = 0;
    for (let index: u32 = 0; index < wanted; index++) {
      if (!this.take(entries.at(index).lock)) {
        this.restore();
        return false;
      }
    }
    return true;
  }

  /** The bound on spinning is what breaks a deadlock. */
  take(lock: VersionedLock): bool {
    for (let round: u32 = 0; round <= spinLimit; round++) {
      if (round > 0) pause(round - 1);
      const word = lock.word.loadAcquire();
      if (isHeldByMe(word)) return true;
      if (!isHeld(word) && lock.word.cas(word, heldWord(this.entries.length))) {
        this.record(lock, word);
        return true;
      }
    }
    return false;
  }

  /** This thread has taken the lock, which had this label. */
  @inline record(lock: VersionedLock, label: u64): void {
    const entry = this.entries.push();
    entry.lock = lock;
    entry.label = label;
    this.highestLabel = max(this.highestLabel, label);
  }

  /** The lock's word, or if this thread holds the lock, the label that it had. */
  @inline labelOf(lock: VersionedLock): u64 {
    // Sequentially consistent: of two commits that each read what the other locks, one must see it.
    const word = lock.word.load();
    return isHeldByMe(word) ? this.entries.at(placeIn(word)).label : word;
  }

  /** Releases the locks as they were, for an attempt that has failed. */
  restore(): void {
    this.releaseAdding(0);
    if (NEEDS_LAST_RESORT) breakLockstep();
  }

  /** Releases each lock with `step` added to its own label. */
  releaseAdding(step: u64): void {
    const entries = this.entries;
    for (let index: u32 = 0; index < entries.length; index++) {
      entries.at(index).lock.word.storeRelease(entries.at(index).label + step);
    }
    entries.clear();
  }

  releaseWith(label: u64): void {
    const entries = this.entries;
    for (let index: u32 = 0; index < entries.length; index++) {
      entries.at(index).lock.word.storeRelease(label);
      report("label-write", entries.at(index).lock.word.address, label);
    }
    entries.clear();
  }
}
