import type { Scratch } from "./scratch.js";

// A line's flags. With neither of the first two, its copies are Shared (write-once: Valid).

/** One cache has the line, and may write it without telling anyone. Write-once: Reserved. */
export const OWNED = 1;
/** The owner's copy is newer than memory. */
export const DIRTY = 2;
/** The line is no longer presumed to be in the processors' caches. */
export const LEFT_CACHES = 4;
export const LEFT_SHARED_CACHES = 8;
/** A processor may be parked, spinning on the line. */
export const WATCHED = 16;
export const ADVISORY_LOCKED = 32;
/** A thread's reservation may be watching the line. */
export const RESERVED = 64;
/** A transaction may be holding back a store to the line. */
export const CLAIMED = 128;

// A record's layout, in 32-bit words. It starts with two 64-bit times.
const FLAGS = 4;
const SHARED_CACHES = 5;
const HOLDERS = 6;
const WAITER_SHIFT = 16;

export function highestBit(bits: number): number {
  return 31 - Math.clz32(bits);
}

export function lowestBit(bits: number): number {
  return highestBit(bits & -bits);
}

/** A record for each line of memory: its state, who has a copy, and who is waiting for it. */
export class Directory {
  /** The lines below this have records. */
  lines = 0;
  private words: Int32Array;
  private times: Float64Array = new Float64Array(0);
  private readonly stride: number;

  constructor(
    cores: number,
    private readonly scratch: Scratch,
  ) {
    this.stride = HOLDERS + 2 * Math.ceil(cores / 64);
    this.words = scratch.take(0);
  }

  cover(lines: number): void {
    this.lines = lines;
    this.words = this.scratch.use(lines * this.stride);
    this.times = new Float64Array(this.words.buffer);
  }

  /** When the line's current transfer ends. */
  freeAt(line: number): number {
    return this.times[(line * this.stride) >> 1] as number;
  }

  setFreeAt(line: number, time: number): void {
    this.times[(line * this.stride) >> 1] = time;
  }

  /** When one processor last took the line from another. */
  contestedAt(line: number): number {
    return this.times[((line * this.stride) >> 1) + 1] as number;
  }

  setContestedAt(line: number, time: number): void {
    this.times[((line * this.stride) >> 1) + 1] = time;
  }

  has(line: number, flags: number): boolean {
    return (this.word(line, FLAGS) & flags) !== 0;
  }

  set(line: number, flags: number): void {
    this.words[line * this.stride + FLAGS] = this.word(line, FLAGS) | flags;
  }

  clear(line: number, flags: number): void {
    this.words[line * this.stride + FLAGS] = this.word(line, FLAGS) & ~flags;
  }

  /** The last processor in the line's queue, or -1. */
  lastWaiter(line: number): number {
    return (this.word(line, FLAGS) >> WAITER_SHIFT) - 1;
  }

  setLastWaiter(line: number, processor: number): void {
    this.clear(line, -1 << WAITER_SHIFT);
    this.set(line, (processor + 1) << WAITER_SHIFT);
  }

  /** A bit for each shared cache that has a copy. */
  sharedCaches(line: number): number {
    return this.word(line, SHARED_CACHES);
  }

  setSharedCaches(line: number, bits: number): void {
    this.words[line * this.stride + SHARED_CACHES] = bits;
  }

  holds(core: number, line: number): boolean {
    return (this.word(line, HOLDERS + (core >> 5)) & (1 << core)) !== 0;
  }

  add(core: number, line: number): void {
    const index = HOLDERS + (core >> 5);
    this.words[line * this.stride + index] = this.word(line, index) | (1 << core);
  }

  remove(core: number, line: number): void {
    const index = HOLDERS + (core >> 5);
    this.words[line * this.stride + index] = this.word(line, index) & ~(1 << core);
  }

  /** The highest holder below `core`, or -1. */
  holderBelow(core: number, line: number): number {
    let mask = (1 << core) - 1;
    for (let index = core >> 5; index >= 0; index--, mask = -1) {
      const bits = mask === 0 ? 0 : this.word(line, HOLDERS + index) & mask;
      if (bits !== 0) return index * 32 + highestBit(bits);
    }
    return -1;
  }

  /** The lowest holder from `core` up, or -1. */
  holderFrom(core: number, line: number): number {
    let mask = -1 << core;
    for (let index = core >> 5; HOLDERS + index < this.stride; index++, mask = -1) {
      const bits = this.word(line, HOLDERS + index) & mask;
      if (bits !== 0) return index * 32 + lowestBit(bits);
    }
    return -1;
  }

  private word(line: number, index: number): number {
    return this.words[line * this.stride + index] as number;
  }
}
