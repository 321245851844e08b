// A linked queue behind one spin lock: Greenwald's baseline.
//
//     head --> [a] --> [b] --> [c] --> null
//     tail ---------------------^
//
// Cells come from the same per-thread pool as the non-blocking queues', and are taken, filled and
// freed outside the lock. An operation takes effect while it holds the lock.
//
// Departures: the source gives no listing. The lock lies next to the two ends here.
//
// --- algorithm
// id: queue/locked
// about: a linked queue behind a spin lock
// source: Greenwald, Non-Blocking Synchronization and System Design, 1999, Table 4.2
// guarantees: [linearizable, deadlock-free]

import { Census } from "../harness/tally";
import { SpinLock } from "../locks/spin-lock";
import { check, isolated, Shared } from "../memory";
import { auditChain, Cell, CellPool } from "../type-stable/cells";
import { Queue } from "../workloads/queue";

@unmanaged
class Header {
  readonly lock!: SpinLock;
  readonly head!: Shared<Cell | null>;
  /** Null exactly when the head is. */
  readonly tail!: Shared<Cell | null>;
}

@final
export class LockedQueue implements Queue {
  private readonly header: Header = isolated<Header>("lock, head and tail");
  private readonly cells: CellPool<Cell> = new CellPool<Cell>();

  enqueue(item: u32): bool {
    const header = this.header;
    const cell = this.cells.wrap(item);
    cell.next.storePlain(null);
    header.lock.acquire();
    const tail = header.tail.loadPlain();
    (tail === null ? header.head : tail.next).storePlain(cell);
    header.tail.storePlain(cell);
    header.lock.release();
    return true;
  }

  dequeue(): i32 {
    const header = this.header;
    header.lock.acquire();
    const cell = header.head.loadPlain();
    if (cell !== null) {
      const next = cell.next.loadPlain();
      header.head.storePlain(next);
      if (next === null) header.tail.storePlain(null);
    }
    header.lock.release();
    return this.cells.unwrap(cell);
  }

  audit(census: Census): void {
    check(!this.header.lock.isHeld(), "the lock is still held");
    const last = auditChain<Cell>(this.header.head.load(), census);
    check(this.header.tail.load() === last, "the tail is not the last cell");
  }
}
