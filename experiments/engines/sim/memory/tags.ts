import type { CacheSpec } from "../machine/spec.js";
import type { Scratch } from "./scratch.js";

export const NO_LINE = -1;

/** The tags of all the caches of one level: set-associative, least recently used out first. */
export class Tags {
  /** By set, then cache, then most recent first: a line plus one. Empty ways, 0, come last. */
  private readonly tags: Int32Array;
  private readonly ways: number;
  private readonly sets: number;
  private readonly setBits: number;

  constructor(
    spec: CacheSpec,
    lineBytes: number,
    private readonly caches: number,
    private readonly scratch: Scratch,
  ) {
    this.ways = spec.ways;
    this.sets = spec.bytes / lineBytes / spec.ways;
    this.setBits = Math.log2(this.sets);
    this.tags = scratch.take(this.sets * caches * spec.ways);
  }

  /** Makes room for the lines below `lines`, which is a power of two. */
  cover(lines: number): void {
    this.scratch.use(Math.min(lines, this.sets) * this.caches * this.ways);
  }

  /** Makes the line the most recent of its set. Returns what it displaced: itself, if it was there. */
  use(cache: number, line: number): number {
    const { tags } = this;
    const first = this.firstWay(cache, line);
    const end = first + this.ways;
    let displaced = line + 1;
    for (let way = first; way < end; way++) {
      const tag = tags[way] as number;
      tags[way] = displaced;
      displaced = tag;
      if (tag === line + 1 || tag === 0) break;
    }
    return displaced - 1;
  }

  remove(cache: number, line: number): void {
    const { tags } = this;
    let way = this.firstWay(cache, line);
    const last = way + this.ways - 1;
    while (way <= last && tags[way] !== line + 1) way++;
    if (way > last) return;
    for (; way < last; way++) tags[way] = tags[way + 1] as number;
    tags[last] = 0;
  }

  /** Higher bits are folded in, or all padded words would crowd into a few sets of a small cache. */
  private firstWay(cache: number, line: number): number {
    const high = line >> this.setBits;
    const set = (line ^ high ^ (high >> this.setBits)) & (this.sets - 1);
    return (set * this.caches + cache) * this.ways;
  }
}
