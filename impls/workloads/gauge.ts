import { Note, note, option, Shared, threadCount, uncharged } from "../memory";

const LARGEST_BATCH: i32 = 256;

/**
 * One thread's view of how far a container has grown beyond its prefill. Threads report to a shared
 * sum only in batches, so a balanced mix hardly touches it. The price is that growth stops only
 * roughly at `headroom`: between 0.5 and 1.5 times it, give or take two items a thread.
 *
 * It is no part of any source's benchmark, so the simulated machine is not told of the shared sum.
 */
@final
export class Gauge {
  private growth: Shared<i32> = changetype<Shared<i32>>(0);
  private headroom: i32 = 0;
  private batch: i32 = 1;
  private readonly unreported: Note = note();
  private seemsFull: bool = false;

  attach(growth: Shared<i32>): void {
    this.growth = growth;
  }

  prepare(): void {
    this.headroom = i32(option("headroom"));
    this.batch = max(1, min(LARGEST_BATCH, this.headroom / (4 * i32(threadCount()))));
  }

  @inline hasRoom(): bool {
    if (uncharged<bool>(!this.seemsFull)) return true;
    this.seemsFull = atomic.load<i32>(this.growth.address) >= this.headroom;
    return !this.seemsFull;
  }

  @inline add(items: i32): void {
    this.unreported.add(items);
    if (uncharged<bool>(abs(i32(this.unreported.value)) >= this.batch)) this.report();
  }

  private report(): void {
    const change = i32(this.unreported.value);
    this.seemsFull = atomic.add<i32>(this.growth.address, change) + change >= this.headroom;
    this.unreported.set(0);
  }
}
