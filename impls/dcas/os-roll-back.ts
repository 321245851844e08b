// DCAS behind one lock that the operating system knows (Greenwald, Non-Blocking Synchronization and
// System Design, 1999, section 5.5, after Bershad). The instructions are those of global-lock.ts,
// but a holder may lose its processor. The system then repairs the words and frees the lock.
//
//     after this step      the system leaves      and the thread
//     take the lock        the lock free          starts again
//     first = BUSY         first = old, too       starts again
//     second = new         first = new, too       has succeeded
//     first = new
//     free the lock
//
// Guarantees: linearizable. Lock-free, if a thread that stops has lost its processor: nobody waits
// for one that is not running.
//
// Departures: the source gives no listing. It warns that readers may see values that are then
// rolled back. Here they see BUSY in place of the first, and a holder that has written the second
// is rolled forward, so a reader needs no lock.

import { SpinLock } from "../locks/spin-lock";
import {
  beginSection,
  Counter,
  counter,
  endSection,
  isInSection,
  repairOnSwitch,
  Shared,
  storeInSection,
  systemLock,
} from "../memory";
import { policy } from "../policy";
import { BUSY, differs } from "./global-lock";

const FREE: u32 = 0;

const rollBacks = DCAS_OS_ROLL_BACK ? counter("os_roll_backs") : changetype<Counter>(0);

function tryEnter(): bool {
  if (!systemLock<SpinLock>().tryAcquire()) return false;
  beginSection();
  repairOnSwitch(systemLock<SpinLock>(), FREE);
  return true;
}

/** Returns `isDecided`, which is false if the thread was rolled back. */
function leave(isDecided: bool): bool {
  storeInSection(systemLock<SpinLock>(), FREE);
  endSection();
  if (!isDecided) rollBacks.increment();
  return isDecided;
}

export function restartableStore(word: Shared<u32>, value: u32): void {
  for (let round: u32 = 0; ; round++) {
    if (!tryEnter()) policy.wait(round);
    else if (leave(storeInSection(word, value))) return;
  }
}

export function restartableCas(word: Shared<u32>, expected: u32, value: u32): bool {
  for (let round: u32 = 0; !differs(word, expected); round++) {
    if (!tryEnter()) {
      policy.wait(round);
      continue;
    }
    const matches = word.loadAcquire() === expected;
    if (leave(matches ? storeInSection(word, value) : isInSection())) return matches;
  }
  return false;
}

export function restartableDcas(
  first: Shared<u32>,
  second: Shared<u32>,
  expectedFirst: u32,
  expectedSecond: u32,
  newFirst: u32,
  newSecond: u32,
): bool {
  for (let round: u32 = 0; ; round++) {
    if (differs(first, expectedFirst) || differs(second, expectedSecond)) break;
    if (!tryEnter()) {
      policy.wait(round);
    } else if (first.loadAcquire() !== expectedFirst || second.loadAcquire() !== expectedSecond) {
      // Without the lock, what we saw may have been another thread's BUSY.
      if (leave(isInSection())) break;
    } else {
      storeInSection(first, BUSY);
      repairOnSwitch(first, expectedFirst);
      const isWritten = storeInSection(second, newSecond); // The linearization point.
      repairOnSwitch(first, newFirst);
      storeInSection(first, newFirst);
      if (leave(isWritten)) return true;
    }
  }
  return false;
}
