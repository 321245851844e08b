import { withRoom } from "./growing.js";

/** In place of a word: the end of an operation, whose place in time matters to every other. */
export const BOUNDARY = 0;

const WRITE = 8;
const WORD_SHIFT = 4;

export const threadIn = (entry: number): number => entry & (WRITE - 1);
export const isWriteIn = (entry: number): boolean => (entry & WRITE) !== 0;
export const wordIn = (entry: number): number => entry >>> WORD_SHIFT;

/** The 4-byte words that an execution's steps touched, in order. A search learns conflicts here. */
export class Trail {
  entries: Int32Array = new Int32Array(4096);
  /** The statement that made each, or 0. */
  sites: Int32Array = new Int32Array(4096);
  length = 0;

  push(thread: number, address: number, bytes: number, isWrite: boolean, site = 0): void {
    const last = (address + bytes - 1) >>> 2;
    this.entries = withRoom(this.entries, this.length + bytes);
    this.sites = withRoom(this.sites, this.length + bytes);
    for (let word = address >>> 2; word <= last; word++) {
      this.sites[this.length] = site;
      this.entries[this.length++] = (word << WORD_SHIFT) | (isWrite ? WRITE : 0) | thread;
    }
  }

  /** A store or an update counts as a write once it is seen to have changed the word. */
  markWritten(index: number, bytes: number): void {
    (this.entries[index] as number) |= WRITE;
    if (bytes === 8) (this.entries[index + 1] as number) |= WRITE;
  }
}
