// --- shared
// options:
//   minBackoff:
//     about: shortest backoff interval, in cycles; a delay is a random part of the interval
//     type: integer
//     default: 64
//     range: [1, 1e9]
//   maxBackoff:
//     about: longest backoff interval, in cycles
//     type: integer
//     default: 16384
//     range: [1, 1e9]
//   hysteresis:
//     about: whether backoff starts from the interval that the last thread there ended with
//     choices: [off, on]
//     default: on
//     atRunTime: true

import { Note, note, option, Random, resourceRecord, Shared, uncharged } from "../memory";

/** What threads share about one resource. Both words lie in one cache line. */
@final
@unmanaged
export class ResourceRecord {
  /** Zero, or the mark of the thread that holds the advisory lock. */
  readonly owner!: Shared<u32>;
  /** The last interval of the last thread that got through after backing off. */
  readonly savedInterval!: Shared<u32>;
}

/** Finding it is free on the simulator, since the source keeps these words in the resource. */
export function recordOf(resource: usize): ResourceRecord {
  return changetype<ResourceRecord>(uncharged<usize>(resourceRecord<usize>(resource)));
}

/** One thread's backoff intervals. Each delay is drawn evenly from 1 to the interval. */
@final
export class Intervals {
  readonly longest: u32 = u32(option("maxBackoff"));
  readonly shortest: u32 = min(u32(option("minBackoff")), u32(option("maxBackoff")));
  private readonly hasHysteresis: bool = option("hysteresis") !== 0;
  private readonly random: Random = new Random("backoff");
  /** Zero until the thread backs off from its current update. */
  private current: u32 = 0;
  /** The sum of the delays of its current update. */
  readonly waited: Note = note();

  @inline hasBackedOff(): bool {
    return this.current !== 0;
  }

  @inline hasReachedLongest(): bool {
    return this.current === this.longest;
  }

  /** The next delay at a resource: first from half its saved interval, then from twice the last. */
  nextDelay(resource: usize): u32 {
    const recalls = this.current === 0 && this.hasHysteresis;
    const wanted = recalls ? recordOf(resource).savedInterval.loadAcquire() / 2 : this.current * 2;
    this.current = min(max(wanted, this.shortest), this.longest);
    const delay = 1 + this.random.below(this.current);
    this.waited.add(delay);
    return delay;
  }

  /** The thread got through: leaves its interval, if it needed one, for the next to start from. */
  @inline save(resource: usize): void {
    if (this.current === 0) return;
    if (this.hasHysteresis) recordOf(resource).savedInterval.storeRelease(this.current);
    this.current = 0;
    this.waited.set(0);
  }

  /** A delay without hysteresis, for a wait that names no resource. */
  delayOfRound(round: u32): u32 {
    const doubled = u64(this.shortest) << u64(min(round, 31));
    return 1 + this.random.below(u32(min(doubled, u64(this.longest))));
  }
}
