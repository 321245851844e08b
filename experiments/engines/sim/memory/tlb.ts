import { PAGE_BYTES } from "./homes.js";

/** Each core's translations of the pages that it has loaded from lately. It is direct-mapped. */
export class Tlb {
  /** A page plus one, or 0. */
  private readonly pages: Int32Array;
  private readonly pageShift: number;
  private readonly entries: number;
  private readonly miss: number;

  constructor(
    { entries, miss }: { entries: number; miss: number },
    lineBytes: number,
    cores: number,
  ) {
    this.entries = entries;
    this.miss = miss;
    this.pages = new Int32Array(entries * cores);
    this.pageShift = Math.log2(PAGE_BYTES / lineBytes);
  }

  /** The cycles that translating the line's address adds to a load. */
  translate(core: number, line: number): number {
    const page = line >> this.pageShift;
    const entry = core * this.entries + (page & (this.entries - 1));
    if (this.pages[entry] === page + 1) return 0;
    this.pages[entry] = page + 1;
    return this.miss;
  }
}
