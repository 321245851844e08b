// The election of one helper for a stalled transaction (Greenwald, Non-Blocking Synchronization and
// System Design, 1999, Figures 3.6 and 3.7, section 3.2.2.1 and Appendix C.2). Of all who find a
// log's worker stalled, one DCAS picks one. The rest then see a running worker, and go on waiting.
//
//     worker:  its own thread --DCAS--> helper A --DCAS, if A stalls--> helper B --leaves--> NOBODY
//     pins:    0                        1                               2                    1
//
// Only the elected helper pins the log, and deposed ones wait for it to leave before they unpin. So
// it meets nobody at the count, and comes and goes in constant time however many threads contend.
//
// Departures: a helper that is deposed before it has pinned the log pins it all the same. The listing
// gives up, and two helpers could depose each other for ever. A deposed helper waits for `stallTime`
// at most. The listing's DCAS at line 4, for leaving a log that is still active, is not needed, since
// our helpers see a log to its end. A log's own thread holds no pin, so nobody waits for it to leave.
//
// --- shared
// options:
//   takeover:
//     about: >
//       how a thread takes up a stalled transaction: any number may, and each stores its name; or
//       one is elected by DCAS
//     choices: [store, election]
//     default: store
// metrics:
//   helps:
//     title: Transactions helped
//     unit: per operation
//     better: lower
//     of: transactions_helped / operations

import { threadId } from "../../memory";
import { policy } from "../../policy";
import { dcas } from "../index";
import { Domain, ELECTS, Log } from "./log";
import { ELECTED, isAtWork, NOBODY } from "./stalls";

/** The worker that an election would depose. Ask before judging it, lest a new one be deposed. */
export function incumbentOf(log: Log | null): u32 {
  return ELECTS && log !== null ? log.office.loadAcquire() : NOBODY;
}

/** Pins a log in order to help or abort it. False if it has left `domain`, or another is to do so. */
export function takeOver(domain: Domain, log: Log, incumbent: u32): bool {
  if (!ELECTS) return log.pin(domain);
  const me = threadId | ELECTED;
  if (!dcas<Log | null, u32>(domain, log.office, log, incumbent, log, me)) return false;
  if (!changePinsAs(me, log, 1, me)) return log.pin(domain);
  // Until it was pinned, the log was free to end and to be taken for another transaction.
  if (domain.load() === log) return true;
  resign(log);
  return false;
}

/** Unpins a log that `takeOver` pinned by election. */
export function resign(log: Log): void {
  if (changePinsAs(threadId | ELECTED, log, -1, NOBODY)) return;
  // We were deposed, and give way to the helper that is in office.
  for (let round: u32 = 0; ; round++) {
    const worker = log.office.loadAcquire();
    if ((worker & ELECTED) !== 0 && isAtWork(log, 0)) policy.wait(round);
    else if (changePinsAs(worker, log, -1, worker)) return;
  }
}

/** Adds to the pins and names the next worker, in one step. False if `worker` is not in office. */
function changePinsAs(worker: u32, log: Log, change: i32, successor: u32): bool {
  do {
    const pins = log.pins.loadAcquire();
    if (dcas<u32, u32>(log.pins, log.office, pins, worker, pins + change, successor)) return true;
  } while (log.office.loadAcquire() === worker);
  return false;
}
