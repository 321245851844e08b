// What instructions and loads cost one hardware thread.
//
// Loads form a chain: each waits for the one before, as it must when it follows a pointer. While a
// load is under way an out-of-order core runs up to `overlap` cycles of the instructions after it.
// Among them are further loads of the last two lines, whose addresses it already has.

import type { MachineSpec } from "../machine/spec.js";
import type { Jitter } from "../time/jitter.js";

export class Pipeline {
  /** The cycles that an instruction takes, with the core shared as it now is. */
  private pace: number;
  /** Cycles already spent in which instructions can still run. Negative if some are owed. */
  private slack = 0;
  /** What rounding up to whole cycles has charged ahead of time. */
  private prepaid = 0;
  private lastLine = -1;
  private lineBefore = -1;
  private readonly overlap: number;

  constructor(
    private readonly machine: MachineSpec,
    private readonly jitter: Jitter,
  ) {
    this.pace = machine.cyclesPerInstruction;
    this.overlap = machine.overlap;
  }

  /** `busy` hardware threads of the core, this one included, have instructions to run. */
  shareWith(busy: number): void {
    const { cyclesPerInstruction, core } = this.machine;
    this.pace = cyclesPerInstruction * Math.max(1, busy / core.pipelines);
  }

  /** The whole cycles that the instructions add. A spin loop keeps an even beat, with no jitter. */
  execute(instructions: number, isSpinning: boolean): number {
    const factor = isSpinning ? 1 : this.jitter.factor();
    const cost = instructions * this.pace * factor;
    const hidden = Math.min(cost, this.slack);
    const owed = cost - hidden - this.prepaid;
    const cycles = owed > 0 ? Math.ceil(owed) : 0;
    this.slack -= hidden;
    this.prepaid = cycles - owed;
    return cycles;
  }

  /** Whether a load of the line that hits needs no more than an instruction's turn, and takes it. */
  reloads(line: number): boolean {
    if (line !== this.lastLine && line !== this.lineBefore) return false;
    this.slack -= this.pace;
    return true;
  }

  /** The thread has waited `latency` cycles for a load. */
  loaded(line: number, latency: number): void {
    this.slack = Math.min(this.overlap, latency - this.pace);
    if (this.overlap === 0) return;
    this.lineBefore = this.lastLine;
    this.lastLine = line;
  }

  /** A store has been put in the buffer, which takes an instruction's turn. */
  stored(): void {
    this.slack -= this.pace;
  }

  /** Nothing that follows overlaps anything before: an atomic, or a fence. */
  flush(): void {
    this.slack = 0;
    this.lastLine = -1;
    this.lineBefore = -1;
  }

  /** Every round of a spin loop starts alike, so that it takes the same time. */
  restart(): void {
    this.flush();
    this.prepaid = 0;
  }
}
