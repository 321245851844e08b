// Whether a domain's owner is worth waiting for (Greenwald, Non-Blocking Synchronization and System
// Design, 1999, Figure 3.6 and section 3.2.2.3).
//
// --- shared
// options:
//   stallTime:
//     about: cycles (ns on real threads) to wait for a running owner before helping or aborting it
//     type: integer
//     default: 50000
//     range: [0, 1e9]

import { isThreadRunning, now, option, threadId } from "../../memory";
import { ELECTS, Log } from "./log";

/** Under an election, set in the worker of a log once that is not the log's own thread. */
export const ELECTED: u32 = 1 << 30;
/** Under an election, the worker of a log that its elected helper has left. */
export const NOBODY: u32 = ELECTED - 1;

const MAX_DOUBLINGS: u32 = 10;

const stallTime: f64 = option("stallTime");

let watchedLog: Log | null = null;
let watchedSerial: u32 = 0;
let watchedWorker: u32 = 0;
let watchedSince: f64 = 0;

/**
 * False if the thread that works on `log` has no processor, which only the simulator can tell, or
 * if we have watched this one attempt for `stallTime`. That time doubles for each of our own
 * `failures`, so that transactions which are longer stop aborting each other. A helper that wins an
 * election is given the whole time afresh.
 */
export function isAtWork(log: Log, failures: u32): bool {
  const worker = ELECTS ? log.office.loadAcquire() & ~ELECTED : log.worker.loadAcquire();
  if (ELECTS && worker === NOBODY) return false;
  if (stallTime === 0 || worker === threadId || !isThreadRunning(worker)) return false;
  const serial = log.serial.loadAcquire();
  const time = now();
  if (log !== watchedLog || serial !== watchedSerial || (ELECTS && worker !== watchedWorker)) {
    if (ELECTS) watchedWorker = worker;
    watchedLog = log;
    watchedSerial = serial;
    watchedSince = time;
  }
  return time - watchedSince < stallTime * f64(1 << min(failures, MAX_DOUBLINGS));
}
