// What a thread knows about itself and its trial, and how it passes time.

import { reserve } from "./heap";
import { clock, fail, parameter, spin, work } from "./host";
import { MAX_THREADS } from "./layout";

/** From 0 for workers; MAX_THREADS for the thread that builds, prefills and audits. */
export const threadId: u32 = u32(parameter("thread"));

let workers: u32 = 0;

/**
 * The number of workers. A prefilled structure is reused across thread counts only if building it
 * never asked, so size per-thread tables by MAX_THREADS + 1 and use this to bound scans of them.
 */
export function threadCount(): u32 {
  if (threadId === MAX_THREADS) return u32(parameter("threads"));
  if (workers === 0) workers = u32(parameter("threads"));
  return workers;
}

/** A declared numeric option, or the index of a choice. Read it once. */
export function option(name: string): f64 {
  return parameter(name);
}

/** Nanoseconds on real threads, cycles on the simulator. */
export function now(): f64 {
  return clock();
}

/** Ends the trial as an error unless `condition` holds. */
export function check(condition: bool, message: string): void {
  if (!condition) {
    fail(message);
    unreachable();
  }
}

/** Local work stores its result here, so that no compiler can drop it. */
const workResult: usize = reserve(sizeof<u64>());

/** Computes for about `cycles` cycles without touching shared memory. */
export function localWork(cycles: u32): void {
  if (STEPPED) {
    work(cycles);
    return;
  }
  // A multiplication and an addition that depend on each other take four cycles.
  let value = load<u32>(workResult);
  for (let spent: u32 = 0; spent < cycles; spent += 4) value = value * value + spent;
  store<u32>(workResult, value);
}

const PAUSE_CYCLES: u32 = 32;
const CYCLES_BEFORE_NAP: u32 = 32768;
const NAP_NANOSECONDS: i64 = 20_000;
let cyclesWaited: u32 = 0;

/**
 * One round of waiting for another thread, `cycles` long. Every spin loop must call it, counting
 * `round` from 0. The thread we wait for may need our processor and Node cannot yield one, so on
 * real threads a long wait turns into short naps.
 */
export function pause(round: u32, cycles: u32 = 0): void {
  if (STEPPED) {
    if (cycles > 0) work(cycles);
    spin();
    return;
  }
  if (round === 0) cyclesWaited = 0;
  if (cyclesWaited < CYCLES_BEFORE_NAP) {
    cyclesWaited += PAUSE_CYCLES + cycles;
    localWork(PAUSE_CYCLES + cycles);
  } else {
    atomic.wait<u32>(workResult, load<u32>(workResult), NAP_NANOSECONDS);
  }
}
