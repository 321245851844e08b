// Skips the rounds of a spin loop that can only read the same values from its own cache again.
//
// The processor is parked until one of those lines is written, and then goes on from the round it
// would have reached. That is sound only if the loop never gives up by itself, so before a loop is
// first parked it is probed: run for many rounds with time stopped. One that fails the probe has
// spoiled the trial, which is started again with that loop among the restless.

import type { Processor, Thread } from "../core/processor.js";
import { RestlessLoop } from "../core/spin-round.js";
import { WATCHED } from "../memory/directory.js";
import type { MemorySystem } from "../memory/system.js";
import type { Agenda } from "../time/agenda.js";

export const PROBE_ROUNDS = 20_000;

export class Parking {
  /** The loads of skipped rounds. */
  skippedLoads = 0;
  private readonly proven = new Set<number>();
  private fingerprint: string | undefined;

  constructor(
    private readonly processors: readonly Processor[],
    private readonly memory: MemorySystem,
    private readonly agenda: Agenda,
    private readonly restless: ReadonlySet<number>,
  ) {
    memory.onWatchedWrite = (line, time, writer) => this.disturb(line, time, writer);
  }

  /** The thread has come to the end of a round. Returns whether its processor is now parked. */
  spin(processor: Processor, site: number): boolean {
    const { round } = processor;
    const { program, address } = processor.thread as Thread;
    if (round.probesLeft > 0) {
      if (!round.probed(site)) return false;
      if (program?.fingerprint() !== this.fingerprint) throw new RestlessLoop(site);
      this.proven.add(site);
    } else {
      const isAlike = round.turn(site, processor.time);
      this.memory.charge(address, round.period);
      if (!isAlike || this.restless.has(site) || !this.hasAllLines(processor)) return false;
      if (!this.proven.has(site)) {
        this.fingerprint = program?.fingerprint();
        round.probesLeft = PROBE_ROUNDS;
        return false;
      }
    }
    for (let load = 0; load < round.length; load++) {
      this.memory.directory.set(this.lineOf(processor, load), WATCHED);
    }
    round.isParked = true;
    processor.time = Infinity;
    return true;
  }

  /** Brings a parked processor to the start of the first round that begins at `time` or later. */
  unpark(processor: Processor, time: number): void {
    const { round } = processor;
    if (!round.isParked) return;
    const rounds = Math.max(0, Math.ceil((time - round.start) / round.period));
    this.skippedLoads += rounds * round.length;
    this.memory.charge(round.addresses[round.length - 1] as number, rounds * round.period);
    round.isParked = false;
    round.start += rounds * round.period;
    processor.time = round.start;
    this.agenda.set(processor.id, processor.dueAt);
  }

  private disturb(line: number, time: number, writer: Processor): void {
    this.memory.directory.clear(line, WATCHED);
    for (const processor of this.processors) {
      const { round } = processor;
      if (!round.isParked) continue;
      // Of two accesses in the same cycle, the lower processor's comes first.
      const seenFrom = processor.id < writer.id ? time + 1 : time;
      for (let load = round.length - 1; load >= 0; load--) {
        if (this.lineOf(processor, load) !== line) continue;
        this.unpark(processor, seenFrom - (round.offsets[load] as number));
        break;
      }
    }
  }

  /** Whether nothing that the round loaded has been written since. */
  private hasAllLines(processor: Processor): boolean {
    for (let load = 0; load < processor.round.length; load++) {
      if (!this.memory.directory.holds(processor.core, this.lineOf(processor, load))) return false;
    }
    // Another hardware thread of the core writes without taking the line away.
    return processor.round.isUnchanged;
  }

  private lineOf({ round }: Processor, load: number): number {
    return this.memory.lineOf(round.addresses[load] as number);
  }
}
