// DCAS from the LL, LLP, SCP and SC instructions (Greenwald, Non-Blocking Synchronization and System
// Design, 1999, section 5.2.1, Figure 5.6).
//
//     LL second;  LLP first;  compare;  SCP first;  SC second
//
// Unlike the single instruction that his simulations use, it writes no line unless it succeeds, and
// it can fail though both words are as expected: a neighbour in either line was written, a word
// changed and changed back, or the thread lost its processor.
//
// Guarantees: linearizable. Lock-free, since only a write or a context switch breaks a link.
//
// Departure: Figure 5.6 reports such a failure as a failed DCAS. Here it starts again, because
// Figure 5.1 promises that a failure means a difference, and the algorithms rely on that.

import {
  Counter,
  counter,
  loadLinked,
  loadLinkedPipelined,
  Shared,
  storeConditional,
  storeConditionalPipelined,
} from "../memory";

const brokenLinks = DCAS_LLP_SCP ? counter("broken_links") : changetype<Counter>(0);

export function linkedDcas(
  first: Shared<u32>,
  second: Shared<u32>,
  expectedFirst: u32,
  expectedSecond: u32,
  newFirst: u32,
  newSecond: u32,
): bool {
  while (true) {
    const seenSecond = loadLinked<u32>(second);
    const seenFirst = loadLinkedPipelined<u32>(first);
    if (seenFirst !== expectedFirst || seenSecond !== expectedSecond) return false;
    storeConditionalPipelined<u32>(first, newFirst);
    if (storeConditional<u32>(second, newSecond)) return true; // The linearization point.
    brokenLinks.increment();
  }
}
