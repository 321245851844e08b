// Epoch-based reclamation (Fraser, Practical Lock-Freedom, 2004), in its quiescent-state form: a
// thread holds no node between two operations, and announces the current epoch there. The epoch
// advances once every online thread has announced it. A node unlinked in epoch e is freed in
// e + 2, when every operation that could have seen it has ended.
//
// A stalled thread holds up reclamation, but never another thread's operations.

import { nameItems, PaddedArray } from "./arrays";
import { release, reserve } from "./heap";
import { EPOCH_ADDRESS, epochSlotsAddress, MAX_THREADS, PADDING } from "./layout";
import { fence, Shared } from "./shared";
import { threadCount, threadId } from "./thread";

const BAG_CAPACITY: u32 = VERIFYING ? 1 : 254;
const OFFLINE: u64 = 0;

/** Retired blocks, listed apart from the blocks themselves, which others may still be reading. */
@unmanaged
class Bag {
  next: Bag | null = null;
  length: u32 = 0;
  /** No block in the bag was unlinked later than this. */
  epoch: u64 = 0;

  /** A block's size in the high half, its address in the low. */
  @inline entry(index: u32): usize {
    return changetype<usize>(this) + offsetof<Bag>() + usize(index) * sizeof<u64>();
  }
}

const epoch = changetype<Shared<u64>>(EPOCH_ADDRESS);
/** Per thread: OFFLINE, or one more than the epoch it last saw. */
const announcements = changetype<PaddedArray<Shared<u64>>>(epochSlotsAddress());
nameItems("epoch", EPOCH_ADDRESS, 1, PADDING);
nameItems("epoch announcement", epochSlotsAddress(), MAX_THREADS + 1, PADDING);

/** Epochs from a node's retirement until it is freed. */
let grace: u32 = 2;
let announced: u64 = OFFLINE;
let emptyBags: Bag | null = null;
let oldest: Bag = emptyBag();
/** The bag being filled. It ends the queue that starts at `oldest`. */
let newest: Bag = oldest;

/**
 * Keeps retired nodes for one more epoch. That is needed where a thread helps an operation that is
 * still running, and so learns of nodes unlinked before its own began. Call it at module level.
 */
export function allowForHelpers(): void {
  grace = 3;
}

/** Declares that this thread holds no node. The harness calls it between operations. */
export function quiesce(): void {
  const current = epoch.load() + 1;
  if (current !== announced) {
    announced = current;
    // No load of a node may overtake this store.
    announcements.at(threadId).store(current);
  }
}

/** Declares that this thread will touch no node before its next `quiesce`. */
export function goOffline(): void {
  announced = OFFLINE;
  announcements.at(threadId).storeRelease(OFFLINE);
  // With nobody else online, this many rounds free everything.
  for (let round: u32 = 0; round < grace && oldest !== newest; round++) collect();
}

/** Frees an unlinked node once no other thread can hold it. */
export function retire<T>(node: T): void {
  retireBlock(changetype<usize>(node), offsetof<T>());
}

export function retireBlock(block: usize, bytes: usize): void {
  const bag = newest;
  store<u64>(bag.entry(bag.length), (u64(bytes) << 32) | u64(block));
  if (++bag.length === BAG_CAPACITY) sealNewest();
}

function sealNewest(): void {
  const next = emptyBag();
  // The stores that unlinked these blocks must be seen before we say in which epoch they were.
  fence();
  newest.epoch = epoch.load();
  newest.next = next;
  newest = next;
  collect();
}

function collect(): void {
  const current = tryAdvance();
  while (oldest !== newest && oldest.epoch + grace <= current) {
    const bag = oldest;
    for (let index: u32 = 0; index < bag.length; index++) {
      const entry = load<u64>(bag.entry(index));
      release(usize(entry), usize(entry >> 32));
    }
    oldest = changetype<Bag>(bag.next);
    bag.next = emptyBags;
    emptyBags = bag;
  }
}

/** Returns an epoch that has been reached. */
function tryAdvance(): u64 {
  const current = epoch.load();
  // The builder runs alone, so it need look only at itself.
  const isBuilder = threadId === MAX_THREADS;
  const end = isBuilder ? MAX_THREADS + 1 : threadCount();
  for (let thread: u32 = isBuilder ? MAX_THREADS : 0; thread < end; thread++) {
    const seen = announcements.at(thread).load();
    if (seen !== OFFLINE && seen !== current + 1) return current;
  }
  epoch.cas(current, current + 1);
  return current + 1;
}

function emptyBag(): Bag {
  const bag = emptyBags;
  if (bag === null) return changetype<Bag>(reserve(offsetof<Bag>() + BAG_CAPACITY * sizeof<u64>()));
  emptyBags = bag.next;
  bag.next = null;
  bag.length = 0;
  return bag;
}
