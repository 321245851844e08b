// Which memory controller each page lives at.

import type { MachineSpec } from "../machine/spec.js";
import { scramble } from "../time/jitter.js";

export const PAGE_BYTES = 4096;

export class Homes {
  /** Seats that share a controller. */
  readonly size: number;
  readonly count: number;
  private readonly scattered: number;
  private readonly pageShift: number;
  /** By page: its home plus one, or 0 until it is first touched. */
  private homes = new Uint16Array(0);

  /** The builder touched the lines below `builtLines` first, from the first seat. */
  constructor(
    machine: MachineSpec,
    private readonly builtLines: number,
  ) {
    this.size = machine.homes?.processors ?? machine.processors;
    this.count = Math.ceil(machine.processors / this.size);
    this.scattered = machine.homes?.scattered ?? 0;
    this.pageShift = Math.log2(PAGE_BYTES / machine.lineBytes);
  }

  /** The first seat of the line's home. An untouched page is given one, as `seat` touches it. */
  seatOf(line: number, seat: number): number {
    if (this.count === 1) return 0;
    const page = line >> this.pageShift;
    if (page >= this.homes.length) {
      const grown = new Uint16Array(2 * page + 1);
      grown.set(this.homes);
      this.homes = grown;
    }
    if (this.homes[page] === 0) this.homes[page] = this.place(page, line, seat) + 1;
    return ((this.homes[page] as number) - 1) * this.size;
  }

  private place(page: number, line: number, seat: number): number {
    const bits = scramble(page + 1);
    if ((bits >>> 16) / 2 ** 16 < this.scattered) return (bits & 0xffff) % this.count;
    return line < this.builtLines ? 0 : Math.floor(seat / this.size);
  }
}
