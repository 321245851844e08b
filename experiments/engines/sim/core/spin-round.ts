const MAX_LOADS = 8;

/** A spin loop changed its ways while memory stood still, so its rounds cannot be skipped. */
export class RestlessLoop extends Error {
  constructor(readonly site: number) {
    super(`spin loop ${site} does not repeat itself`);
  }
}

/** The latest round of a spin loop, for as long as the round only loads from its own cache. */
export class SpinRound {
  /** The call of `spin` that began the round; -1 if no round is being followed. */
  site = -1;
  start = 0;
  /** Of the last whole round: its cycles, its loads, and how far into it each load comes. */
  period = 0;
  length = 0;
  readonly addresses: number[] = Array(MAX_LOADS).fill(0);
  readonly offsets: number[] = Array(MAX_LOADS).fill(0);
  /** Rounds still to be run outside simulated time, to see whether the loop ever gives up. */
  probesLeft = 0;
  /** The processor is skipping rounds, from `start` on. */
  isParked = false;
  /** What each load saw: the two halves of its 64 bits. */
  private readonly seen = new Int32Array(2 * MAX_LOADS);
  private loads = 0;
  private isRepeat = false;

  constructor(private readonly words: Int32Array) {}

  /** Whether the loads of the last round would see the same again. */
  get isUnchanged(): boolean {
    for (let half = 0; half < 2 * this.length; half++) {
      if (this.seen[half] !== this.halfAt(this.addresses[half >> 1] as number, half & 1))
        return false;
    }
    return true;
  }

  private halfAt(address: number, half: number): number {
    return this.words[((address >>> 3) << 1) + half] as number;
  }

  /** The thread did something that a skipped round could not. */
  spoil(): void {
    if (this.probesLeft > 0) throw new RestlessLoop(this.site);
    this.site = -1;
  }

  load(address: number, time: number): void {
    const index = this.loads++;
    const offset = time - this.start;
    if (index === MAX_LOADS || (this.probesLeft > 0 && this.addresses[index] !== address)) {
      this.spoil();
    } else if (this.probesLeft === 0) {
      if (this.addresses[index] !== address || this.offsets[index] !== offset)
        this.isRepeat = false;
      this.addresses[index] = address;
      this.offsets[index] = offset;
      this.seen[2 * index] = this.halfAt(address, 0);
      this.seen[2 * index + 1] = this.halfAt(address, 1);
    }
  }

  /** Ends one round and begins the next. Returns whether the last two were alike. */
  turn(site: number, time: number): boolean {
    const isWhole = site === this.site && this.loads > 0;
    const period = time - this.start;
    const isAlike =
      isWhole && this.isRepeat && this.loads === this.length && period === this.period;
    this.period = isWhole ? period : 0;
    this.length = this.loads;
    this.isRepeat = isWhole;
    this.site = site;
    this.start = time;
    this.loads = 0;
    return isAlike;
  }

  /** Ends a round of the probe. Returns whether it was the last. */
  probed(site: number): boolean {
    if (site !== this.site || this.loads !== this.length) this.spoil();
    this.loads = 0;
    return --this.probesLeft === 0;
  }
}
