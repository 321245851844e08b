// DCAS as an operating system can provide it: a few instructions behind one lock that all
// structures share (Greenwald, Non-Blocking Synchronization and System Design, 1999, section 5.5,
// after Bershad). A thread spins on the lock and on both words, and gives up without taking the
// lock once either word differs: the compare*-and-compare-and-swap of section 5.4.3.
//
//     take the lock;  compare;  first = BUSY;  second = new;  first = new;  free the lock
//
// Release stores do: the lock orders all writers, and whoever sees one store sees those before it.
//
// Guarantees: linearizable, deadlock-free. On the simulator no holder is ever preempted, so a
// thread without a processor delays nobody. Real threads have no such help, and can block.
//
// Departures: the system puts off preempting a holder, where the source and os-roll-back.ts roll the
// holder back. The source lets readers see one word written and the other not; here the first word
// reads as BUSY in between, which costs one more store and keeps readers off the lock.

import { SpinLock } from "../locks/spin-lock";
import { disablePreemption, enablePreemption, pause, Shared, systemLock } from "../memory";
import { policy } from "../policy";
import { RESERVED } from "./reserved";

export const BUSY: u32 = RESERVED;

function tryEnter(): bool {
  disablePreemption();
  if (systemLock<SpinLock>().tryAcquire()) return true;
  enablePreemption();
  return false;
}

function leave(): void {
  systemLock<SpinLock>().release();
  enablePreemption();
}

export function differs(word: Shared<u32>, expected: u32): bool {
  const seen = word.loadAcquire();
  return seen !== expected && seen !== BUSY;
}

/** The value of a word that was just seen to be BUSY. */
export function loadPastBusy(word: Shared<u32>): u32 {
  let seen = BUSY;
  for (let round: u32 = 0; seen === BUSY; round++) {
    pause(round);
    seen = word.loadAcquire();
  }
  return seen;
}

export function lockedStore(word: Shared<u32>, value: u32): void {
  for (let round: u32 = 0; !tryEnter(); round++) policy.wait(round);
  word.storeRelease(value);
  leave();
}

export function lockedCas(word: Shared<u32>, expected: u32, value: u32): bool {
  for (let round: u32 = 0; !differs(word, expected); round++) {
    if (tryEnter()) {
      const matches = word.loadAcquire() === expected;
      if (matches) word.storeRelease(value);
      leave();
      return matches;
    }
    policy.wait(round);
  }
  return false;
}

export function lockedDcas(
  first: Shared<u32>,
  second: Shared<u32>,
  expectedFirst: u32,
  expectedSecond: u32,
  newFirst: u32,
  newSecond: u32,
): bool {
  for (let round: u32 = 0; ; round++) {
    if (differs(first, expectedFirst) || differs(second, expectedSecond)) return false;
    if (tryEnter()) break;
    policy.wait(round);
  }
  const matches = first.loadAcquire() === expectedFirst && second.loadAcquire() === expectedSecond;
  if (matches) {
    first.storeRelease(BUSY);
    second.storeRelease(newSecond); // The linearization point.
    first.storeRelease(newFirst);
  }
  leave();
  return matches;
}
