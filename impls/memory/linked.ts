// Load-linked and store-conditional, and the two instructions that extend them to a second word
// (Greenwald, Non-Blocking Synchronization and System Design, 1999, section 5.2, Figures 5.2 to 5.5).
//
//     LL a;  LLP b;  ...  SCP b;  SC a        writes both words or neither
//
// LL sets the link, and LLP adds a line to it. A write to either line breaks it, even one that
// changes nothing, and so does a context switch. Words have 32 or 64 bits. Only the simulator and
// the verifier have these instructions.
//
// Departures: the SC takes both lines for writing, as in the footnote to section 5.4.2, where in
// section 5.3.1 the SCP takes its own and can livelock. The link survives instructions between SCP
// and SC, since a compiler may put some there.

import { fail, instruction } from "./host";
import { close, defer, Instruction, Outcome, open, watch } from "./reservation";
import { Shared } from "./shared";

const LINKED_LINES: u32 = 2;

/** LL. */
export function loadLinked<T>(word: Shared<T>): T {
  if (!STEPPED) fail("real threads have no load-linked: use --engine sim");
  const value = word.load();
  open(LINKED_LINES);
  watch(word.address);
  return value;
}

/** LLP. It does not mend a link that is broken. */
export function loadLinkedPipelined<T>(word: Shared<T>): T {
  const value = word.load();
  watch(word.address);
  return value;
}

/** SCP. The store waits for the SC, and shares its fate. */
export function storeConditionalPipelined<T>(word: Shared<T>, value: T): void {
  // It takes no line, but the verifier must be able to switch threads before it.
  if (VERIFYING) instruction(Instruction.Claim, word.address);
  defer<T>(word.address, value);
}

/** SC. False, with nothing written, if the link is broken. */
export function storeConditional<T>(word: Shared<T>, value: T): bool {
  instruction(Instruction.StoreConditional, word.address);
  defer<T>(word.address, value);
  return close() === Outcome.Committed;
}
