import { reserve } from "./heap";

/** A thread's own growing list of entries, stored in place. T is an @unmanaged class. */
@final
export class Buffer<T> {
  length: u32 = 0;
  private entries: usize;

  /** The first `capacity` entries start as zeros, and may be used as a table without `push`. */
  constructor(private capacity: u32 = VERIFYING ? 4 : 64) {
    this.entries = reserve(capacity * offsetof<T>());
  }

  /** Valid until the next `push`. */
  @inline at(index: u32): T {
    return changetype<T>(this.entries + index * offsetof<T>());
  }

  /** A new last entry, for the caller to fill in. */
  @inline push(): T {
    const length = this.length;
    if (length === this.capacity) this.grow();
    this.length = length + 1;
    return this.at(length);
  }

  @inline clear(): void {
    this.length = 0;
  }

  /** What it leaves behind never adds up to more than its present size. */
  private grow(): void {
    const bytes = this.capacity * offsetof<T>();
    const larger = reserve(bytes * 2);
    memory.copy(larger, this.entries, bytes);
    this.entries = larger;
    this.capacity *= 2;
  }
}
