// A few instructions that the operating system knows, and takes a thread out of at a context switch
// (Greenwald, Non-Blocking Synchronization and System Design, 1999, section 5.5, after Bershad).
//
// A real system would read off the program counter what to undo, and would then reset it. Here the
// thread names the repairs as it goes, at no cost, and once it has been taken out its remaining
// stores do nothing. No switch comes between an access and the `repairOnSwitch` that follows it.
// Only the simulator and the verifier have such a system.

import { fail, instruction } from "./host";
import { close, Instruction, isIntact, open, repairWith, storeIfIntact } from "./reservation";
import { Shared } from "./shared";

export function beginSection(): void {
  if (!STEPPED) fail("real threads are not rolled back by the system: use --engine sim");
  open(0);
}

/** False once the system has taken the thread out. */
export function isInSection(): bool {
  return isIntact();
}

/** A release store. False, with nothing written, if the thread has been taken out. */
export function storeInSection(word: Shared<u32>, value: u32): bool {
  instruction(Instruction.Store, word.address);
  return storeIfIntact(word.address, value);
}

/** What the system is to leave in the word. The word that was named first is repaired last. */
export function repairOnSwitch(word: Shared<u32>, value: u32): void {
  repairWith(word.address, value);
}

export function endSection(): void {
  close();
}
