import type { MachineSpec } from "../machine/spec.js";
import type { Topology } from "../machine/topology.js";
import { type Caches, WarmSet } from "./caches.js";
import { type Directory, highestBit, LEFT_SHARED_CACHES, lowestBit } from "./directory.js";
import type { Scratch } from "./scratch.js";
import { NO_LINE, Tags } from "./tags.js";

/**
 * The caches that groups of cores share. Each takes in every line that its cores miss or, if it is
 * a victim cache, every line that they evict.
 */
export class SharedCaches {
  readonly hit: number;
  /** In lines. */
  private readonly capacity: number;
  private readonly isVictim: boolean;
  /** The first seat of each cache that is in use, and each core's cache. */
  private readonly seats: Int32Array;
  private readonly cacheOf: Int32Array;
  private readonly everyCache: number;
  private readonly directory: Directory;
  private readonly tags: Tags;
  private readonly warm: WarmSet;

  constructor(
    spec: NonNullable<MachineSpec["sharedCache"]>,
    lineBytes: number,
    topology: Topology,
    caches: Caches,
    warmBytes: number,
    scratch: Scratch,
  ) {
    const firstSeats = topology.seats.map((seat) => seat - (seat % spec.processors));
    this.seats = Int32Array.from(new Set(firstSeats));
    this.cacheOf = firstSeats.map((seat) => this.seats.indexOf(seat));
    this.hit = spec.hit;
    this.capacity = spec.bytes / lineBytes;
    this.isVictim = spec.victim;
    this.everyCache = (2 ** this.seats.length - 1) | 0;
    this.directory = caches.directory;
    this.warm = new WarmSet(warmBytes, spec.bytes, lineBytes);
    this.tags = new Tags(spec, lineBytes, this.seats.length, scratch);
    caches.addLevel(this.tags);
    if (spec.victim) caches.onEviction = (core, line) => this.fill(core, line);
  }

  holds(core: number, line: number): boolean {
    return (this.holders(line) & this.bitOf(core)) !== 0;
  }

  /** A seat of the lowest other group that has a copy, or -1. */
  firstOther(core: number, line: number): number {
    const others = this.holders(line) & ~this.bitOf(core);
    return others === 0 ? -1 : (this.seats[lowestBit(others)] as number);
  }

  /** A seat of the highest other group that has a copy, or -1. */
  lastOther(core: number, line: number): number {
    const others = this.holders(line) & ~this.bitOf(core);
    return others === 0 ? -1 : (this.seats[highestBit(others)] as number);
  }

  /** A miss of the core passes through its group's cache. */
  serve(core: number, line: number, isWrite: boolean): void {
    if (isWrite) {
      const holders = this.directory.sharedCaches(line);
      const kept = this.isVictim ? 0 : holders & this.bitOf(core);
      for (let stale = holders & ~kept; stale !== 0; stale &= stale - 1) {
        this.tags.remove(lowestBit(stale), line);
      }
      this.directory.setSharedCaches(line, kept);
    }
    if (!this.isVictim) this.fill(core, line);
  }

  private fill(core: number, line: number): void {
    const { directory } = this;
    const bit = this.bitOf(core);
    const holders = directory.sharedCaches(line);
    // While all memory fits, the order of use decides nothing, and the tags are slow to reach.
    if ((holders & bit) !== 0 && directory.lines <= this.capacity) return;
    directory.setSharedCaches(line, holders | bit);
    const victim = this.tags.use(this.cacheOf[core] as number, line);
    if (victim === NO_LINE || victim === line) return;
    directory.setSharedCaches(victim, directory.sharedCaches(victim) & ~bit);
    directory.set(victim, LEFT_SHARED_CACHES);
  }

  private bitOf(core: number): number {
    return 1 << (this.cacheOf[core] as number);
  }

  private holders(line: number): number {
    const isPresumed = !this.directory.has(line, LEFT_SHARED_CACHES) && this.warm.includes(line);
    return isPresumed ? this.everyCache : this.directory.sharedCaches(line);
  }
}
