// An array stack behind one spin lock: one of Greenwald's baselines.
//
//     [ lock | size = 3 ]      [ a | b | c |   |   ]
//
// It allocates nothing, and refuses a push when it is full. An operation takes effect while it
// holds the lock.
//
// Departures: the source gives no listing. The lock and the size share a cache line here, so the
// thread that wins the one already has the other.
//
// --- algorithm
// id: stack/locked-array
// about: an array stack behind a spin lock
// source: Greenwald, Non-Blocking Synchronization and System Design, 1999, section 4.6.3
// guarantees: [linearizable, deadlock-free]
// verify:
//   tiny: { headroom: 3 }
//   model: { name: stack, capacity: $headroom }

import { Census } from "../harness/tally";
import { SpinLock } from "../locks/spin-lock";
import { check, isolated, Shared, SharedArray, sharedArray } from "../memory";
import { containerCapacity, EMPTY } from "../workloads/container";
import { Stack } from "../workloads/stack";

@unmanaged
class Header {
  readonly lock!: SpinLock;
  readonly size!: Shared<u32>;
}

@final
export class LockedArrayStack implements Stack {
  private readonly capacity: u32 = containerCapacity();
  private readonly header: Header = isolated<Header>("lock and size");
  private readonly slots: SharedArray<u32> = sharedArray<u32>("slot", containerCapacity());

  push(item: u32): bool {
    const header = this.header;
    header.lock.acquire();
    const size = header.size.loadPlain();
    const hasRoom = size < this.capacity;
    if (hasRoom) {
      this.slots.at(size).storePlain(item);
      header.size.storePlain(size + 1);
    }
    header.lock.release();
    return hasRoom;
  }

  pop(): i32 {
    const header = this.header;
    header.lock.acquire();
    const size = header.size.loadPlain();
    let item = EMPTY;
    if (size > 0) {
      item = this.slots.at(size - 1).loadPlain();
      header.size.storePlain(size - 1);
    }
    header.lock.release();
    return item;
  }

  audit(census: Census): void {
    const size = this.header.size.load();
    check(!this.header.lock.isHeld(), "the lock is still held");
    check(size <= this.capacity, "the size is beyond the array");
    for (let index: u32 = 0; index < size; index++) census.found(this.slots.at(index).load());
  }
}
