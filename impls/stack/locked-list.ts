// A linked stack behind one spin lock: one of Greenwald's baselines.
//
//     [ lock | top ] --> [c] --> [b] --> [a] --> null
//
// Cells come from the same per-thread pool as the non-blocking stacks', and are taken, filled and
// freed outside the lock. An operation takes effect while it holds the lock.
//
// Departures: the source gives no listing. The lock and the top share a cache line here, so the
// thread that wins the one already has the other.
//
// --- algorithm
// id: stack/locked-list
// about: a linked stack behind a spin lock
// source: Greenwald, Non-Blocking Synchronization and System Design, 1999, section 4.6.3
// guarantees: [linearizable, deadlock-free]

import { Census } from "../harness/tally";
import { SpinLock } from "../locks/spin-lock";
import { check, isolated, Shared } from "../memory";
import { auditChain, Cell, CellPool } from "../type-stable/cells";
import { Stack } from "../workloads/stack";

@unmanaged
class Header {
  readonly lock!: SpinLock;
  readonly top!: Shared<Cell | null>;
}

@final
export class LockedListStack implements Stack {
  private readonly header: Header = isolated<Header>("lock and top");
  private readonly cells: CellPool<Cell> = new CellPool<Cell>();

  push(item: u32): bool {
    const header = this.header;
    const cell = this.cells.wrap(item);
    header.lock.acquire();
    cell.next.storePlain(header.top.loadPlain());
    header.top.storePlain(cell);
    header.lock.release();
    return true;
  }

  pop(): i32 {
    const header = this.header;
    header.lock.acquire();
    const cell = header.top.loadPlain();
    if (cell !== null) header.top.storePlain(cell.next.loadPlain());
    header.lock.release();
    return this.cells.unwrap(cell);
  }

  audit(census: Census): void {
    check(!this.header.lock.isHeld(), "the lock is still held");
    auditChain<Cell>(this.header.top.load(), census);
  }
}
