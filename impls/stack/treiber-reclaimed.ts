// Treiber's stack with a plain pointer for its top, as in Michael's Hazard Pointers (2004). It is
// what stack/treiber runs when `reclaim` is not `pool`.
//
//     top --> [c] --> [b] --> [a] --> null
//
// A popped cell is not reused while any thread may hold it. So a pop that finds the same cell on top
// knows that it never left, and the top needs no count.

import { Census } from "../harness/tally";
import { isolated, Shared } from "../memory";
import { protect, reclaim } from "../memory/reclaim";
import { policy } from "../policy";
import { auditChain, Cell } from "../type-stable/cells";
import { EMPTY } from "../workloads/container";
import { Stack } from "../workloads/stack";

@final
export class ReclaimedStack implements Stack {
  private readonly top: Shared<Cell | null> = isolated<Shared<Cell | null>>("top");

  push(item: u32): bool {
    const cell = new Cell();
    cell.item.storePlain(item);
    policy.begin(this.top.address);
    while (true) {
      // A push never follows the top, and so need not protect it.
      const top = this.top.loadAcquire();
      cell.next.storePlain(top);
      if (this.top.cas(top, cell)) break; // The linearization point.
      policy.retry();
    }
    policy.end();
    return true;
  }

  pop(): i32 {
    policy.begin(this.top.address);
    const cell = this.unlink();
    policy.end();
    if (cell === null) return EMPTY;
    const item = cell.item.loadPlain();
    reclaim<Cell>(cell);
    return item;
  }

  @inline private unlink(): Cell | null {
    while (true) {
      const cell = this.top.loadAcquire(); // The linearization point, if the stack is empty.
      if (cell === null) return null;
      if (protect<Cell | null>(0, cell, this.top)) {
        if (this.top.cas(cell, cell.next.loadPlain())) return cell; // The linearization point.
      }
      policy.retry();
    }
  }

  audit(census: Census): void {
    auditChain<Cell>(this.top.load(), census);
  }
}
