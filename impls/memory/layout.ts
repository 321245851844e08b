// The fixed addresses. Memory starts zeroed, and zero is a valid start for all of them.
//
//   0       1024       4096          __heap_base                      heapStart()
//   | null  | header   | static data | epoch slots | resource records | heap ...
//
// Nothing is ever stored in the first 1024 bytes, so a field read through null gives zero.

/** Two 64-byte lines, because processors fetch lines in pairs. */
export const PADDING: usize = 128;

/** Workers have the ids below this. The thread that builds and audits has this id itself. */
export const MAX_THREADS: u32 = u32(THREAD_LIMIT);

/** The host is the simulator. */
export const SIMULATED: bool = STEPPED && !VERIFYING;

/** A prime, so that evenly spaced resources get different records. */
export const RESOURCE_RECORDS: u32 = VERIFYING ? 2 : 1021;

export const PHASE_ADDRESS: usize = 1024;
export const ROOT_ADDRESS: usize = PHASE_ADDRESS + 8;
export const HEAP_USED_ADDRESS: usize = PHASE_ADDRESS + PADDING;
export const EPOCH_ADDRESS: usize = PHASE_ADDRESS + 2 * PADDING;
export const SYSTEM_LOCK_ADDRESS: usize = PHASE_ADDRESS + 3 * PADDING;
export const CLOCK_ADDRESS: usize = PHASE_ADDRESS + 7 * PADDING;
export const DRILL_ADDRESS: usize = PHASE_ADDRESS + 4 * PADDING;
export const DEPOTS_ADDRESS: usize = 2048;

export function padded(bytes: usize): usize {
  return (bytes + PADDING - 1) & ~(PADDING - 1);
}

export function epochSlotsAddress(): usize {
  return padded(__heap_base);
}

export function resourceRecordsAddress(): usize {
  return epochSlotsAddress() + (MAX_THREADS + 1) * PADDING;
}

export function heapStart(): usize {
  return resourceRecordsAddress() + RESOURCE_RECORDS * PADDING;
}
