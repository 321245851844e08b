// Threads that keep in step, as processors of one speed do. Each has a clock, and the one that is
// furthest behind runs. Local work takes time here, so a back-off can get them out of step.

import { MAX_THREADS } from "./shadow.js";

const CYCLES_PER_TURN = 8;
/** So that a thread which only reads does not keep its turn for ever. */
const LONGEST_TURN = 200;

export class Lockstep {
  private readonly clocks = new Float64Array(MAX_THREADS);
  private now = 0;
  private steps = 0;

  /** A turn is one step, or with `untilWrite` lasts until the thread changes something or waits. */
  constructor(private readonly untilWrite: boolean) {}

  work(thread: number, cycles: number): void {
    this.clocks[thread] =
      Math.max(this.clocks[thread] as number, this.now) + cycles / CYCLES_PER_TURN;
    this.endTurn();
  }

  endTurn(): void {
    this.steps = LONGEST_TURN;
  }

  next(current: number, awake: number): number {
    const isAwake = ((awake >> current) & 1) === 1;
    if (this.untilWrite && isAwake && ++this.steps < LONGEST_TURN) return current;
    this.steps = 0;
    const { clocks } = this;
    clocks[current] = Math.max(clocks[current] as number, this.now) + 1;
    let next = -1;
    for (let offset = 1; offset <= MAX_THREADS; offset++) {
      const thread = (current + offset) % MAX_THREADS;
      if (((awake >> thread) & 1) === 0) continue;
      if (next < 0 || (clocks[thread] as number) < (clocks[next] as number)) next = thread;
    }
    this.now = Math.max(this.now, clocks[next] as number);
    return next;
  }
}
