// Operations that work the allocator and the reclaimer directly, for the verifier alone. It chooses
// the calls in experiments/verify/target/drills.ts.

import { check, discard, retire, Shared, SharedArray, threadCount, threadId } from "../memory";
import { quiesce } from "../memory/epochs";
import { DRILL_ADDRESS } from "../memory/layout";

const enum Drill {
  Churn = -1,
  Fill = -2,
  Read = -3,
  Replace = -4,
  Recycle = -5,
}

/** More than any grace period. */
const RECYCLING_ROUNDS = 12;

@final
@unmanaged
class Item {
  readonly owner!: Shared<u32>;
  later!: Item | null;
}

/** Holds the item that only `thread` replaces. */
function slotOf(thread: u32): Shared<Item | null> {
  return changetype<SharedArray<Item | null>>(DRILL_ADDRESS).at(thread % threadCount());
}

/** Allocates `taken` items, and then frees the first `freed` of them. */
function churn(taken: i32, freed: i32): void {
  let first: Item | null = null;
  let last: Item | null = null;
  for (let count = 0; count < taken; count++) {
    const item = new Item();
    if (last === null) first = item;
    else last.later = item;
    last = item;
  }
  for (let count = 0; count < min(freed, taken); count++) {
    const item = changetype<Item>(first);
    first = item.later;
    discard<Item>(item);
  }
}

function publish(thread: u32): void {
  const item = new Item();
  item.owner.storePlain(thread);
  slotOf(thread).storeRelease(item);
}

/** Holds the next thread's item from start to end. */
function visit(replaces: bool): void {
  const held = slotOf(threadId + 1).loadAcquire();
  if (replaces) {
    const old = slotOf(threadId).loadAcquire();
    publish(threadId);
    if (old !== null) retire<Item>(old);
  }
  const neighbour = (threadId + 1) % threadCount();
  check(held === null || held.owner.loadPlain() === neighbour, "an item was reused while held");
}

/** For a thread that runs alone and stays online: some item that it retires must come back. */
function recycle(): void {
  let highest: usize = 0;
  for (let round = 0; round < RECYCLING_ROUNDS; round++) {
    const item = new Item();
    if (changetype<usize>(item) <= highest) return;
    highest = changetype<usize>(item);
    retire<Item>(item);
    quiesce();
  }
  check(false, "the reclaimer frees nothing while a thread is online");
}

export function drill(operation: i32, first: i32, second: i32): i32 {
  if (operation === Drill.Churn) churn(first, second);
  else if (operation === Drill.Recycle) recycle();
  else if (operation === Drill.Read) visit(false);
  else if (operation === Drill.Fill) {
    for (let thread: u32 = 0; thread < threadCount(); thread++) publish(thread);
  } else {
    // As in a trial, the thread stays online from one round to the next.
    for (let round = 0; round < first; round++) {
      if (round > 0) quiesce();
      visit(true);
    }
  }
  return 0;
}
