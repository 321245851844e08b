// The parts of the machine that misses to different lines compete for: a bus, the links between
// clusters, and the memory controllers. Each serves in order of arrival, and is held for a fixed
// time by each line.

import type { MachineSpec } from "../machine/spec.js";
import type { Topology } from "../machine/topology.js";

export class Interconnect {
  /** The cycles that misses have queued here. */
  waited = 0;
  /** When each is next free: the bus, then the controllers and each level's links, by first seat. */
  private readonly freeAt: Float64Array;

  constructor(
    private readonly machine: MachineSpec,
    private readonly topology: Topology,
  ) {
    this.freeAt = new Float64Array(1 + (1 + machine.clusters.length) * machine.processors);
  }

  // Each of these returns when the miss that arrives at `time` gets its turn.

  bus(time: number): number {
    return this.hold(0, this.machine.busOccupancy, time);
  }

  controller(home: number, time: number): number {
    return this.hold(1 + home, this.machine.homes?.occupancy ?? 0, time);
  }

  /** Data leaves by the link of the largest cluster that has the seat `from` and lacks `to`. */
  link(from: number, to: number, time: number): number {
    const level = this.topology.level(from, to) - 1;
    if (level < 0) return time;
    const { clusters, processors: seats } = this.machine;
    const { processors, link } = clusters[level] as (typeof clusters)[number];
    return this.hold(1 + (1 + level) * seats + from - (from % processors), link, time);
  }

  private hold(resource: number, cycles: number, time: number): number {
    if (cycles === 0) return time;
    const start = Math.max(time, this.freeAt[resource] as number);
    this.freeAt[resource] = start + cycles;
    this.waited += start - time;
    return start;
  }
}
