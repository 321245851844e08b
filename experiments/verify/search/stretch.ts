// Partial-order reduction. A stretch is a run of one thread's steps, and a preemption in it opens a
// gap in which others run:
//
//     thread 0   a b | gap | c d e
//
// If c conflicts with nothing in the gap, then preempting after c gives the same execution, with the
// same number of preemptions. So only the first place in a stretch is tried outright. Each execution
// that follows shows which step is the first to conflict with its gap, and the place after that step
// is tried in turn.

import { HALT } from "../machine/schedule.js";
import { MAX_THREADS } from "../machine/shadow.js";
import { BOUNDARY, isWriteIn, type Trail, threadIn, wordIn } from "../machine/trail.js";

/** Choices are bits: one for each thread, and then this one. */
export const HALT_BIT = 1 << MAX_THREADS;
export const choiceOf = (bit: number): number => (bit === HALT_BIT ? HALT : 31 - Math.clz32(bit));

/** By a word's low bits: twice the number of the last gap that touched it, plus 1 if it wrote. */
const touched = new Float64Array(2 ** 16);
const SLOT_MASK = touched.length - 1;
let gaps = 0;

export class Stretch {
  /** For each place: its decision, its position in the trail, its choices, and those taken. */
  readonly steps: number[] = [];
  private readonly positions: number[] = [];
  private readonly choices: number[] = [];
  private readonly taken: number[] = [];
  private offered = 0;
  private entries: Int32Array = new Int32Array(0);

  constructor(readonly thread: number) {}

  /** Whether only its thread has run since its last place. */
  isUnbroken({ entries, length }: Trail): boolean {
    for (let at = this.positions.at(-1) as number; at < length; at++) {
      if (threadIn(entries[at] as number) !== this.thread) return false;
    }
    return true;
  }

  /** Adds a place. Returns the choices that are on offer for the first time, which count as taken. */
  add(step: number, position: number, choices: number): number {
    const fresh = choices & ~this.offered;
    this.offered |= choices;
    this.steps.push(step);
    this.positions.push(position);
    this.choices.push(choices);
    this.taken.push(fresh);
    return fresh;
  }

  /** Once the execution has ended, and its steps are known to have written or not. */
  keepSteps({ entries }: Trail): void {
    this.entries = entries.slice(this.positions[0], this.positions.at(-1));
  }

  /** After an execution that chose `to` at a place: a later place at which to choose it, or -1. */
  takeNext(place: number, to: number, { entries, length }: Trail): number {
    const { positions, choices, taken } = this;
    const read = 2 * ++gaps;
    for (let at = positions[place] as number; at < length; at++) {
      const entry = entries[at] as number;
      if (threadIn(entry) === this.thread) break;
      const slot = wordIn(entry) & SLOT_MASK;
      if (isWriteIn(entry)) touched[slot] = read + 1;
      else if ((touched[slot] as number) < read) touched[slot] = read;
    }
    const conflict = this.firstConflict(place, to, read);
    const bit = to === HALT ? HALT_BIT : 1 << to;
    for (let next = place + 1; next < positions.length; next++) {
      // A choice need not be on offer everywhere: no thread is halted between its operations.
      if ((positions[next] as number) <= conflict || ((choices[next] as number) & bit) === 0)
        continue;
      if (((taken[next] as number) & bit) !== 0) break;
      (taken[next] as number) |= bit;
      return next;
    }
    return -1;
  }

  /** Its position in the trail. What a halted thread has read can matter to nobody. */
  private firstConflict(place: number, to: number, read: number): number {
    const { entries } = this;
    const start = this.positions[0] as number;
    for (let at = (this.positions[place] as number) - start; at < entries.length; at++) {
      const entry = entries[at] as number;
      const mark = touched[wordIn(entry) & SLOT_MASK] as number;
      if (wordIn(entry) === BOUNDARY) return start + at;
      if (isWriteIn(entry) ? mark >= read : mark > read && to !== HALT) return start + at;
    }
    return Infinity;
  }
}
