/** When each of a processor's latest stores leaves its buffer. They leave in order. */
export class StoreBuffer {
  /** When the last has left. */
  emptyAt = 0;
  /** The word whose store sets that time. */
  slowest = 0;
  private readonly leavesAt: Float64Array;
  private oldest = 0;

  constructor(entries: number) {
    this.leavesAt = new Float64Array(entries);
  }

  /** When there is room for another. */
  get roomAt(): number {
    return this.leavesAt[this.oldest] as number;
  }

  /** Takes a store whose line will be ready at `readyAt`. Returns when it leaves. */
  add(address: number, readyAt: number): number {
    if (readyAt > this.emptyAt) {
      this.emptyAt = readyAt;
      this.slowest = address;
    }
    this.leavesAt[this.oldest] = this.emptyAt;
    if (++this.oldest === this.leavesAt.length) this.oldest = 0;
    return this.emptyAt;
  }
}
