// What the verifier knows about each 8 bytes of an algorithm's memory, called a grain.

import { clearMemory, createMemory } from "../../wasm/module/instance.js";
import { Violation } from "../target/violation.js";

const MEMORY_BYTES = 2 ** 26;
/** Nothing lives below this address. See impls/memory/layout.ts. */
const NULL_BYTES = 1024;

export const grainOf = (address: number): number => address >>> 3;

export class Shadow {
  readonly memory = createMemory(MEMORY_BYTES);
  readonly words = new Int32Array(this.memory.buffer);
  private readonly bytes = Buffer.from(this.memory.buffer);
  private readonly freed = new Uint8Array(grainOf(MEMORY_BYTES));
  /** Grains whose accesses the scheduler is not told of. */
  readonly hidden = new Uint8Array(grainOf(MEMORY_BYTES));
  // Sets of threads, a bit each: those that have touched the grain in this execution, and those
  // that have touched and written it in any execution of this scenario.
  readonly watchers = new Uint8Array(grainOf(MEMORY_BYTES));
  private readonly users = new Uint8Array(grainOf(MEMORY_BYTES));
  private readonly writers = new Uint8Array(grainOf(MEMORY_BYTES));

  private image = Buffer.alloc(0);
  private freedImage = new Uint8Array(0);
  /** No execution of this scenario has used memory from here up. */
  private highWater = 0;
  private heapTop: () => number | undefined = () => 0;

  /**
   * Empties the memory for another scenario. `heapTop` tells how much of it is in use, once
   * there is an instance to ask.
   */
  reset(heapTop: () => number | undefined): void {
    const end = this.measure();
    clearMemory(this.memory, 0, end);
    for (const marks of [this.freed, this.hidden, this.watchers, this.users, this.writers]) {
      marks.fill(0, 0, grainOf(end));
    }
    this.highWater = 0;
    this.heapTop = heapTop;
  }

  save(): void {
    this.image = Buffer.allocUnsafe(this.measure());
    this.bytes.copy(this.image);
    this.freedImage = this.freed.slice(0, grainOf(this.image.length));
  }

  restore(): void {
    const end = this.measure();
    this.image.copy(this.bytes);
    clearMemory(this.memory, this.image.length, end);
    this.freed.set(this.freedImage);
    this.freed.fill(0, this.freedImage.length, grainOf(end));
    this.watchers.fill(0, 0, grainOf(end));
  }

  private measure(): number {
    const top = this.heapTop();
    if (top === undefined) return MEMORY_BYTES;
    this.highWater = Math.min(MEMORY_BYTES, Math.max(this.highWater, top >>> 0));
    return this.highWater;
  }

  isFreed(address: number): boolean {
    return this.freed[grainOf(address)] === 1;
  }

  /** Whether the address is outside everything that was ever allocated. */
  isWild(address: number): boolean {
    return address < NULL_BYTES || (address >= this.highWater && address >= this.measure());
  }

  allocate(address: number, bytes: number): void {
    this.freed.fill(0, grainOf(address), grainOf(address + bytes));
  }

  release(address: number, bytes: number): void {
    if (this.isWild(address)) throw new Violation("memory", "it freed what was never allocated");
    if (this.isFreed(address)) throw new Violation("memory", "a node was freed twice");
    this.freed.fill(1, grainOf(address), grainOf(address + bytes));
  }

  touch(thread: number, grain: number, isWrite: boolean): void {
    const bit = 1 << thread;
    (this.watchers[grain] as number) |= bit;
    (this.users[grain] as number) |= bit;
    if (isWrite) (this.writers[grain] as number) |= bit;
  }

  /** Whether one thread has been seen to write the grain, and another to touch it. */
  isContended(grain: number): boolean {
    const users = this.users[grain] as number;
    return this.writers[grain] !== 0 && (users & (users - 1)) !== 0;
  }
}
