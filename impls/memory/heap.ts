// The allocator. Each thread keeps a free list per block size, so the usual allocation touches
// nothing shared. A thread with too many free blocks hands a batch to a shared depot, where the
// others look before they take new memory: the heap stays flat even if one thread only allocates
// and another only frees.
//
// The allocator's own loads and stores are not announced to the simulator.

import { allocated, fail, leftUnused, released } from "./host";
import { DEPOTS_ADDRESS, HEAP_USED_ADDRESS, heapStart, padded, SIMULATED } from "./layout";
import { slotBytes, slotsPerBlock, slotsToNext } from "./spacing";

/** Larger blocks are never reused. */
const MAX_REUSED_BYTES: usize = 1024;
const GRAIN: usize = 8;
const BATCH: u32 = VERIFYING ? 1 : 128;

@unmanaged
class FreeBlock {
  next!: usize;
  /** Set in the first block of a batch that lies in the depot. */
  nextBatch!: usize;
}

@unmanaged
class FreeList {
  head!: usize;
  length!: u32;
  /** A full batch, or 0. It keeps a thread that hovers around a boundary away from the depot. */
  spare!: usize;
}

// Zero until this thread first allocates, which may be before this module's own turn to start.
@unmanaged
class FreeLists {
  @lazy static base: usize = 0;
}

export function heapTop(): usize {
  return heapStart() + atomic.load<u32>(HEAP_USED_ADDRESS);
}

/** Zeroed memory that shares no cache line with anything else and is never freed. */
export function reserve(bytes: usize): usize {
  const size = padded(bytes);
  const start = u64(heapStart()) + u64(atomic.add<u32>(HEAP_USED_ADDRESS, u32(size)));
  if (start + u64(size) > u64(memory.size()) << 16) {
    fail("out of memory. Raise `memory`, or lower keyRange");
    unreachable();
  }
  if (VERIFYING) leftUnused(usize(start) + bytes, size - bytes);
  return usize(start);
}

/** An 8-byte aligned block with arbitrary contents. */
export function allocate(bytes: usize): usize {
  if (bytes > MAX_REUSED_BYTES) return reserve(bytes);
  const size = blockSize(bytes);
  const list = freeList(size);
  if (list.head === 0) refill(list, size);
  const block = list.head;
  list.head = VERIFYING ? 0 : changetype<FreeBlock>(block).next;
  list.length--;
  if (STEPPED) allocated(block, size);
  return block;
}

export function allocateZeroed(bytes: usize): usize {
  const block = allocate(bytes);
  memory.fill(block, 0, bytes);
  return block;
}

/** Frees a block at once. No other thread may still hold its address. */
export function release(block: usize, bytes: usize): void {
  if (bytes > MAX_REUSED_BYTES) return;
  const size = blockSize(bytes);
  if (STEPPED) released(block, size);
  const list = freeList(size);
  if (list.length === BATCH) setBatchAside(list, size);
  // A batch of one needs no link, but a late reader should find one there, as it would in a trial.
  changetype<FreeBlock>(block).next = VERIFYING ? block : list.head;
  list.head = block;
  list.length++;
}

/** Frees a node that was never published, or that no other thread can reach. */
export function discard<T>(node: T): void {
  release(changetype<usize>(node), offsetof<T>());
}

function blockSize(bytes: usize): usize {
  return max(GRAIN, (bytes + GRAIN - 1) & ~(GRAIN - 1));
}

function freeList(size: usize): FreeList {
  if (FreeLists.base === 0) {
    FreeLists.base = reserve((MAX_REUSED_BYTES / GRAIN + 1) * offsetof<FreeList>());
  }
  return changetype<FreeList>(FreeLists.base + (size / GRAIN) * offsetof<FreeList>());
}

function refill(list: FreeList, size: usize): void {
  let batch = list.spare;
  list.spare = 0;
  if (batch === 0) batch = takeFromDepot(size);
  if (batch === 0) batch = carveBatch(size);
  list.head = batch;
  list.length = BATCH;
}

function setBatchAside(list: FreeList, size: usize): void {
  if (list.spare !== 0) giveToDepot(list.spare, size);
  list.spare = list.head;
  list.head = 0;
  list.length = 0;
}

function carveBatch(size: usize): usize {
  const slot = SIMULATED ? slotBytes(size) : size;
  const spacing = SIMULATED ? slotsPerBlock() : 1;
  if (spacing > 1) return carveSparseBatch(slot, spacing);
  const first = reserve(slot * BATCH);
  const last = first + slot * (BATCH - 1);
  for (let block = first; block < last; block += slot) {
    changetype<FreeBlock>(block).next = block + slot;
  }
  return first;
}

/** Only the builder calls this. It runs alone, so it can reserve the batch once it knows its end. */
function carveSparseBatch(slot: usize, spacing: f64): usize {
  const first = heapTop();
  let block = first;
  for (let carved: u32 = 1; carved < BATCH; carved++) {
    const next = block + slot * slotsToNext(block, spacing);
    if (next + slot > heapTop()) reserve(next + slot - heapTop());
    changetype<FreeBlock>(block).next = next;
    block = next;
  }
  return first;
}

// A depot is a lock-free stack of batches: the top in the low half of a 64-bit word, and a count
// of changes in the high half, against ABA.

function swingDepot(size: usize, seen: u64, top: usize): bool {
  const changed = (((seen >> 32) + 1) << 32) | u64(top);
  return atomic.cmpxchg<u64>(DEPOTS_ADDRESS + size, seen, changed) === seen;
}

function giveToDepot(batch: usize, size: usize): void {
  while (true) {
    const seen = atomic.load<u64>(DEPOTS_ADDRESS + size);
    changetype<FreeBlock>(batch).nextBatch = usize(seen);
    if (swingDepot(size, seen, batch)) return;
  }
}

function takeFromDepot(size: usize): usize {
  while (true) {
    const seen = atomic.load<u64>(DEPOTS_ADDRESS + size);
    const batch = usize(seen);
    // Racy: if another thread has taken the batch, the CAS fails and the link is not used.
    if (batch === 0 || swingDepot(size, seen, changetype<FreeBlock>(batch).nextBatch)) return batch;
  }
}
