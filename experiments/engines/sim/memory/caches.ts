// What the two protocols have in common: which lines each cache has, and what a hit costs.

import type { MachineSpec } from "../machine/spec.js";
import {
  ADVISORY_LOCKED,
  DIRTY,
  Directory,
  LEFT_CACHES,
  LEFT_SHARED_CACHES,
  OWNED,
} from "./directory.js";
import type { Workspace } from "./scratch.js";
import { NO_LINE, Tags } from "./tags.js";

/** The directory grows by this many lines at a time. */
const GROWTH = 2 ** 14;
const GOLDEN_RATIO = 0x9e3779b1;
const SHARE_BITS = 24;

/** The lines that a level of cache is presumed to start with: all of a structure that fits. */
export class WarmSet {
  private readonly lines: number;
  private readonly share: number;

  constructor(warmBytes: number, cacheBytes: number, lineBytes: number) {
    this.lines = Math.ceil(warmBytes / lineBytes);
    this.share = Math.floor(Math.min(1, cacheBytes / Math.max(1, warmBytes)) * 2 ** SHARE_BITS);
  }

  includes(line: number): boolean {
    return line < this.lines && Math.imul(line, GOLDEN_RATIO) >>> (32 - SHARE_BITS) < this.share;
  }
}

export class Caches {
  readonly directory: Directory;
  /** Copies taken away by another core's write. */
  invalidations = 0;
  /** Hears of each line that makes way for another. */
  onEviction: ((core: number, line: number) => void) | undefined = undefined;
  private readonly tags: Tags;
  /** It only decides what a hit costs, so its tags may outlive the copies that they stand for. */
  private readonly firstLevel: Tags | undefined;
  private readonly levels: Tags[];
  private readonly warm: WarmSet;
  private readonly hit: number;
  private readonly fastestHit: number;
  /** The holder of each advisory lock, by line. */
  private readonly advisors = new Map<number, number>();

  constructor(
    private readonly machine: MachineSpec,
    readonly cores: number,
    warmBytes: number,
    workspace: Workspace,
  ) {
    const { cache, firstLevel, lineBytes } = machine;
    this.directory = new Directory(cores, workspace.directory);
    this.tags = new Tags(cache, lineBytes, cores, workspace.cache);
    this.firstLevel = firstLevel && new Tags(firstLevel, lineBytes, cores, workspace.firstLevel);
    this.levels = this.firstLevel ? [this.tags, this.firstLevel] : [this.tags];
    this.warm = new WarmSet(warmBytes, cache.bytes, lineBytes);
    this.hit = cache.hit;
    this.fastestHit = (firstLevel ?? cache).hit;
  }

  /** Has `cover` look after a further level. */
  addLevel(tags: Tags): void {
    this.levels.push(tags);
  }

  /** Must be called before a line at or above `directory.lines` is named. */
  cover(line: number): void {
    const lines = (Math.floor(line / GROWTH) + 1) * GROWTH;
    this.directory.cover(lines);
    for (const level of this.levels) level.cover(2 ** Math.ceil(Math.log2(lines)));
  }

  /** Whether every cache counts as having the line, although it may not have asked for it. */
  isPresumed(line: number): boolean {
    return !this.directory.has(line, LEFT_CACHES) && this.warm.includes(line);
  }

  canRead(core: number, line: number): boolean {
    return this.directory.holds(core, line) || this.isPresumed(line);
  }

  canWrite(core: number, line: number): boolean {
    if (this.directory.has(line, OWNED)) return this.directory.holds(core, line);
    return this.cores === 1 && this.machine.protocol === "mesi" && this.isPresumed(line);
  }

  /** A load that `canRead` allows. Returns its cycles. */
  read(core: number, line: number): number {
    if (!this.directory.holds(core, line)) this.fill(core, line);
    else if (this.firstLevel?.use(core, line) === line) return this.fastestHit;
    else this.tags.use(core, line);
    return this.hit;
  }

  /** A write that `canWrite` allows. Returns its cycles. */
  write(core: number, line: number): number {
    const cycles = this.read(core, line);
    this.directory.set(line, OWNED | DIRTY | LEFT_CACHES);
    this.directory.clear(line, ADVISORY_LOCKED);
    return cycles;
  }

  /** Gives the core a copy. Returns whether a dirty line had to make way. */
  fill(core: number, line: number): boolean {
    const { directory } = this;
    const victim = this.tags.use(core, line);
    directory.add(core, line);
    this.firstLevel?.use(core, line);
    if (victim === NO_LINE || victim === line) return false;
    const wasDirty = directory.has(victim, DIRTY);
    directory.remove(core, victim);
    directory.clear(victim, OWNED | DIRTY);
    directory.set(victim, LEFT_CACHES);
    this.unlock(core, victim);
    this.onEviction?.(core, victim);
    return wasDirty;
  }

  /** For a read miss: the line's owner, if it has one, keeps only a clean copy. */
  share(line: number, time: number): void {
    if (!this.directory.has(line, OWNED)) return;
    this.directory.clear(line, OWNED | DIRTY);
    this.directory.setContestedAt(line, time);
  }

  /** For a write miss: invalidates every other copy. */
  claim(core: number, line: number, time: number): void {
    const { directory } = this;
    for (
      let holder = directory.holderFrom(0, line);
      holder >= 0;
      holder = directory.holderFrom(holder + 1, line)
    ) {
      if (holder === core) continue;
      directory.remove(holder, line);
      directory.setContestedAt(line, time);
      this.tags.remove(holder, line);
      this.invalidations++;
    }
    directory.clear(line, DIRTY | ADVISORY_LOCKED);
    directory.set(line, OWNED | LEFT_CACHES | LEFT_SHARED_CACHES);
  }

  /** Takes the line's advisory lock, unless another core has it and this is no theft. */
  lock(core: number, line: number, steals: boolean): boolean {
    const isHeld = this.directory.has(line, ADVISORY_LOCKED);
    if (isHeld && !steals && this.advisors.get(line) !== core) return false;
    this.directory.set(line, ADVISORY_LOCKED);
    this.advisors.set(line, core);
    return true;
  }

  unlock(core: number, line: number): void {
    if (!this.directory.has(line, ADVISORY_LOCKED) || this.advisors.get(line) !== core) return;
    this.directory.clear(line, ADVISORY_LOCKED);
  }

  unlockAll(core: number): void {
    for (const [line, advisor] of this.advisors) {
      if (advisor !== core) continue;
      this.unlock(core, line);
      this.advisors.delete(line);
    }
  }
}
