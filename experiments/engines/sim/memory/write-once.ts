// Goodman's write-once protocol, on one bus that is held for the whole of each transaction.
//
//   read miss             Valid; an owner supplies the line and becomes Valid too
//   write to Valid        written through, which invalidates the other copies: Reserved
//   write to Reserved     no transaction: Dirty
//   write miss            read with invalidation: Dirty
//
// A dirty line that makes way for another is written back in a transaction of its own.

import type { MachineSpec } from "../machine/spec.js";
import type { Caches } from "./caches.js";
import { DIRTY } from "./directory.js";
import type { Protocol } from "./protocol.js";

/** No line has a queue of its own, so the first line's stands for the bus. */
const BUS = 0;

export class WriteOnce implements Protocol {
  readonly busWait = 0;

  constructor(
    private readonly machine: MachineSpec,
    private readonly caches: Caches,
  ) {}

  gateOf(): number {
    return BUS;
  }

  serve(core: number, line: number, isWrite: boolean, start: number): number {
    const { caches } = this;
    const isWrittenThrough = caches.canRead(core, line);
    if (isWrite) caches.claim(core, line, start);
    else caches.share(line, start);
    if (isWrite && !isWrittenThrough) caches.directory.set(line, DIRTY);
    const transactions = caches.fill(core, line) ? 2 : 1;
    const end = start + transactions * this.machine.memory;
    caches.directory.setFreeAt(BUS, end);
    return end;
  }
}
