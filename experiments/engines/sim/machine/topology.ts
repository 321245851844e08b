// Where a trial's processors sit in the machine.
//
// A seat is a hardware thread, numbered so that every core and cluster is a run of seats. A trial
// numbers the processors that it uses in the order they are filled, and its cores in seat order.

import type { MachineSpec } from "./spec.js";

const levelTables = new WeakMap<MachineSpec, Uint8Array>();

/** For each pair of seats, the index of the smallest cluster that has both. */
function levelsOf(machine: MachineSpec): Uint8Array {
  const known = levelTables.get(machine);
  if (known !== undefined) return known;
  const table = new Uint8Array(machine.processors ** 2);
  for (const [level, { processors }] of [...machine.clusters.entries()].reverse()) {
    for (let seat = 0; seat < machine.processors; seat++) {
      const first = seat * machine.processors + seat - (seat % processors);
      table.fill(level, first, first + processors);
    }
  }
  levelTables.set(machine, table);
  return table;
}

/** The seats from `first` on, taking turns among the groups of each of `sizes`, largest first. */
function interleaved(first: number, count: number, sizes: readonly number[]): number[] {
  const [size, ...smaller] = sizes;
  if (size === undefined) return [first];
  const groups = Array.from({ length: Math.ceil(count / size) }, (_unused, index) =>
    interleaved(first + index * size, Math.min(size, count - index * size), smaller),
  );
  return Array.from({ length: size }, (_unused, turn) =>
    groups.flatMap((group) => group[turn] ?? []),
  ).flat();
}

/** `compact` fills a core and then a cluster before it begins the next. `spread` does so last. */
export function seatOrder(machine: MachineSpec, placement = machine.placement): number[] {
  const sizes = [...machine.clusters.map(({ processors }) => processors), machine.core.threads];
  const groups = placement === "spread" ? sizes.sort((a, b) => b - a) : [];
  const order = interleaved(0, machine.processors, [...groups, 1]);
  // The operating system leaves the first few threads on the cores beside the one that made them.
  const length = placement === "spread" ? machine.spreadAfter : 0;
  const first = Array.from({ length }, (_unused, core) => core * machine.core.threads);
  return [...new Set([...first.filter((seat) => seat < machine.processors), ...order])];
}

export class Topology {
  /** By processor. */
  readonly coreOf: readonly number[];
  /** The first seat of each core. */
  readonly seats: Int32Array;
  private readonly levels: Uint8Array;
  private readonly width: number;

  constructor(machine: MachineSpec, processors: number, placement?: MachineSpec["placement"]) {
    const firstSeats = seatOrder(machine, placement)
      .slice(0, processors)
      .map((seat) => seat - (seat % machine.core.threads));
    this.seats = Int32Array.from(new Set(firstSeats)).sort();
    this.coreOf = firstSeats.map((seat) => this.seats.indexOf(seat));
    this.levels = levelsOf(machine);
    this.width = machine.processors;
  }

  get cores(): number {
    return this.seats.length;
  }

  /** -1 for the core -1. */
  seatOf(core: number): number {
    return core < 0 ? -1 : (this.seats[core] as number);
  }

  /** The index of the smallest cluster that has both seats. */
  level(seat: number, other: number): number {
    return this.levels[seat * this.width + other] as number;
  }
}
