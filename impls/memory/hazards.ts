// Hazard pointers (Michael, Hazard Pointers: Safe Memory Reclamation for Lock-Free Objects, 2004).
// Before a thread follows a link, it announces the node in a slot that all can read, and checks that
// the node is still linked. A thread that has retired enough nodes reads everybody's slots, and frees
// the nodes that are in none.
//
// A stalled thread holds up only the two nodes that it has announced. Among T threads, each has at
// most 4T + 64 nodes retired and not yet freed.
//
// Departures: a slot is not cleared when an operation ends, but only overwritten by the next. A scan
// passes over the thread's own slots, so a thread may not touch a node that it has retired.

import { release, reserve } from "./heap";
import { label } from "./host";
import { epochSlotsAddress, MAX_THREADS, PADDING } from "./layout";
import { Shared } from "./shared";
import { threadCount, threadId } from "./thread";

const SLOTS: u32 = 2;
/** The slots follow the thread's epoch announcement, on the next cache line. */
const SLOTS_OFFSET: usize = PADDING / 2;

@unmanaged
class Retired {
  block!: usize;
  bytes!: usize;
}

/** A thread's own: what it has retired, and an open-addressed set for the hazards that a scan sees. */
@final
class Scanner {
  /** The builder runs alone. */
  private readonly threads: u32 = threadId === MAX_THREADS ? 0 : threadCount();
  /** A scan frees at least half of these, so its cost for each node is constant. */
  private readonly limit: u32;
  private readonly retired: usize;
  private length: u32 = 0;
  private readonly mask: u32;
  private readonly seen: usize;

  constructor() {
    const limit = 2 * SLOTS * this.threads + 64;
    this.limit = limit;
    this.retired = reserve(limit * offsetof<Retired>());
    this.mask = u32.MAX_VALUE >> clz(2 * SLOTS * this.threads + 1);
    this.seen = reserve((this.mask + 1) * sizeof<usize>());
  }

  retire(block: usize, bytes: usize): void {
    const entry = this.entry(this.length++);
    entry.block = block;
    entry.bytes = bytes;
    if (VERIFYING || this.length === this.limit) this.scan();
  }

  /** Each node was unlinked by a CAS, which none of these loads can overtake. */
  private scan(): void {
    memory.fill(this.seen, 0, (this.mask + 1) * sizeof<usize>());
    for (let thread: u32 = 0; thread < this.threads; thread++) {
      if (thread === threadId) continue;
      for (let slot: u32 = 0; slot < SLOTS; slot++) {
        const block = slotOf(thread, slot).load();
        store<usize>(this.placeOf(block), block);
      }
    }
    let kept: u32 = 0;
    for (let index: u32 = 0; index < this.length; index++) {
      const entry = this.entry(index);
      if (load<usize>(this.placeOf(entry.block)) === 0) release(entry.block, entry.bytes);
      else store<u64>(changetype<usize>(this.entry(kept++)), load<u64>(changetype<usize>(entry)));
    }
    this.length = kept;
  }

  @inline private entry(index: u32): Retired {
    return changetype<Retired>(this.retired + index * offsetof<Retired>());
  }

  /** Where the set has the block, or would put it. */
  private placeOf(block: usize): usize {
    let index = (u32(block) * 0x9e3779b1) >> 16;
    while (true) {
      const place = this.seen + (index++ & this.mask) * sizeof<usize>();
      const held = load<usize>(place);
      if (held === 0 || held === block) return place;
    }
  }
}

function slotOf(thread: u32, slot: u32): Shared<usize> {
  const line = epochSlotsAddress() + thread * PADDING + SLOTS_OFFSET;
  return changetype<Shared<usize>>(line + slot * sizeof<usize>());
}

let scanner: Scanner | null = null;

/** A module that uses hazard pointers calls this at module level. */
export function startHazards(): void {
  scanner = new Scanner();
  if (STEPPED) label("hazard pointers", slotOf(threadId, 0).address, SLOTS, sizeof<u32>());
}

/** `slot` is 0 or 1. The node is safe once a later `load` shows that it is still linked. */
export function announce(slot: u32, block: usize): void {
  // Sequentially consistent: that load must not overtake this store.
  slotOf(threadId, slot).store(block);
}

export function retireUnannounced(block: usize, bytes: usize): void {
  changetype<Scanner>(scanner).retire(block, bytes);
}
