// Total store order (Sewell and others, x86-TSO, 2010): a plain or releasing store waits in its
// thread's queue, where only that thread sees it.
//
// The memory holds what is committed, with the running thread's queue laid over it, so no load has
// to be redirected. An entry keeps the value that is not in the memory, and a switch swaps them.
//
// A store is committed only when that can matter: when its own thread drains the queue, or another
// is about to touch the word. The usual answer then is to commit it, which gives sequential
// consistency, and a schedule may depart from that.

import { MAX_THREADS } from "./shadow.js";

/** A real buffer is finite too. */
const CAPACITY = 48;

// The fields of an entry, which covers one or two 4-byte words.
const WORD = 0;
const WORDS = 1;
const MASK = 2;
/** How many loads its thread had made. */
const LOADS = 3;
/** For each word, its value and then its message. */
const SAVED = 4;
const ENTRY_SIZE = 8;

/** In place of a count of loads: this store is never left behind on its own account. */
const NEVER = 2 ** 31 - 1;
/** The most stores to one word that a schedule can choose among. */
const MAX_LEFT = 7;

/** How many of `owner`'s last stores to the word stay in its queue: from 0 to `most`. */
export type Delay = (owner: number, most: number, address: number) => number;

export class StoreBuffers {
  /** The threads whose queues are not empty, a bit each. */
  pending = 0;
  /** If set, it hears of each store as it is committed. */
  onCommit: ((address: number, bytes: number) => void) | undefined;
  private readonly entries = new Int32Array(MAX_THREADS * CAPACITY * ENTRY_SIZE);
  private readonly lengths = new Int32Array(MAX_THREADS);
  private readonly loads = new Int32Array(MAX_THREADS);
  private readonly matches = new Int32Array(CAPACITY);

  constructor(
    private readonly words: Int32Array,
    private readonly messages: Int32Array,
  ) {}

  restart(): void {
    this.onCommit = undefined;
    for (let thread = 0; this.pending !== 0; thread++) this.drain(thread);
  }

  /** Before the running thread's store. */
  push(thread: number, address: number, bytes: number, mayLinger: boolean): void {
    if (this.lengths[thread] === CAPACITY) this.drop(thread, 1);
    const { entries, words, messages } = this;
    const at = this.entryAt(thread, (this.lengths[thread] as number)++);
    const word = address >>> 2;
    entries[at + WORD] = word;
    entries[at + WORDS] = bytes === 8 ? 2 : 1;
    entries[at + MASK] = bytes >= 4 ? -1 : ((1 << (8 * bytes)) - 1) << (8 * (address & 3));
    entries[at + LOADS] = mayLinger ? (this.loads[thread] as number) : NEVER;
    entries[at + SAVED] = words[word] as number;
    entries[at + SAVED + 1] = messages[word] as number;
    entries[at + SAVED + 2] = words[word + 1] as number;
    entries[at + SAVED + 3] = messages[word + 1] as number;
    this.pending |= 1 << thread;
  }

  noteLoad(thread: number): void {
    (this.loads[thread] as number)++;
  }

  /** Commits all of the running thread's stores. */
  drain(thread: number): void {
    if (this.onCommit) this.announce(thread, this.lengths[thread] as number);
    this.lengths[thread] = 0;
    this.pending &= ~(1 << thread);
  }

  /**
   * Whether a load has overtaken one of the thread's stores. Until one has, to leave a store in the
   * queue is the same as to preempt the thread before it.
   */
  isOvertaken(thread: number): boolean {
    for (let index = 0; index < (this.lengths[thread] as number); index++) {
      if (this.isOvertakenAt(thread, index)) return true;
    }
    return false;
  }

  /** Takes the thread's stores out of the memory, as it stops running. */
  hide(thread: number): void {
    for (let index = (this.lengths[thread] as number) - 1; index >= 0; index--) {
      this.swap(this.entryAt(thread, index));
    }
  }

  show(thread: number, count = this.lengths[thread] as number): void {
    for (let index = 0; index < count; index++) this.swap(this.entryAt(thread, index));
  }

  /** Before `running` touches a word: settles how many of the others' stores to it come first. */
  meet(running: number, address: number, bytes: number, delay: Delay): void {
    for (let others = this.pending & ~(1 << running); others !== 0; others &= others - 1) {
      const owner = 31 - Math.clz32(others & -others);
      const found = this.findStores(owner, address, bytes);
      if (found === 0) continue;
      let most = 0;
      while (
        most < Math.min(found, MAX_LEFT) &&
        this.isOvertakenAt(owner, this.match(found - most))
      ) {
        most++;
      }
      const left = most === 0 ? 0 : delay(owner, most, address);
      if (left === found) continue;
      const count = this.match(found - left) + 1;
      this.hide(running);
      this.show(owner, count);
      this.drop(owner, count);
      this.show(running);
    }
  }

  private findStores(owner: number, address: number, bytes: number): number {
    const { entries } = this;
    const first = address >>> 2;
    const last = (address + bytes - 1) >>> 2;
    let found = 0;
    for (let index = 0; index < (this.lengths[owner] as number); index++) {
      const at = this.entryAt(owner, index);
      const word = entries[at + WORD] as number;
      if (word <= last && word + (entries[at + WORDS] as number) > first) {
        this.matches[found++] = index;
      }
    }
    return found;
  }

  /** The place in its queue of a store that was found, counted from 1. */
  private match(ordinal: number): number {
    return this.matches[ordinal - 1] as number;
  }

  private isOvertakenAt(thread: number, index: number): boolean {
    const loads = this.entries[this.entryAt(thread, index) + LOADS] as number;
    return loads < (this.loads[thread] as number);
  }

  private entryAt(thread: number, index: number): number {
    return (thread * CAPACITY + index) * ENTRY_SIZE;
  }

  private drop(thread: number, count: number): void {
    const length = this.lengths[thread] as number;
    const first = this.entryAt(thread, 0);
    if (this.onCommit) this.announce(thread, count);
    this.entries.copyWithin(first, this.entryAt(thread, count), this.entryAt(thread, length));
    this.lengths[thread] = length - count;
    if (length === count) this.drain(thread);
  }

  private announce(thread: number, count: number): void {
    for (let index = 0; index < count; index++) {
      const at = this.entryAt(thread, index);
      this.onCommit?.(
        (this.entries[at + WORD] as number) * 4,
        (this.entries[at + WORDS] as number) * 4,
      );
    }
  }

  private swap(at: number): void {
    const { entries, words, messages } = this;
    for (let half = 0; half < (entries[at + WORDS] as number); half++) {
      const word = (entries[at + WORD] as number) + half;
      const saved = at + SAVED + 2 * half;
      const change =
        ((words[word] as number) ^ (entries[saved] as number)) & (entries[at + MASK] as number);
      (words[word] as number) ^= change;
      (entries[saved] as number) ^= change;
      const message = messages[word] as number;
      messages[word] = entries[saved + 1] as number;
      entries[saved + 1] = message;
    }
  }
}
