// Bounded best-effort hardware transactions, of the kind that Shalev supposes (Techniques for
// Building Highly Concurrent Data Structures, 2007, section 5.3.3) but does not specify.
//
//     beginTransaction(lines);
//     transactionalStore(b, transactionalLoad(a));
//     if (endTransaction() !== Outcome.Committed) ...
//
// A transaction's stores all appear at its commit. It aborts if any other thread, in a transaction
// or not, writes a line that it has touched or reads one that it has written; if it touches more
// lines than its capacity; and at a context switch. So none is sure ever to commit, and a caller
// needs another way. They do not nest. Only the simulator and the verifier have them.
//
// Hardware would jump to a handler on an abort. Here the thread runs on, reading zeros and writing
// nothing, until `endTransaction`. Only these loads and stores, of 32 or 64 bits, are transactional.

import { fail, instruction } from "./host";
import {
  abandon,
  close,
  defer,
  Instruction,
  isIntact,
  load32,
  load64,
  Outcome,
  open,
} from "./reservation";
import { Shared } from "./shared";

/** `capacity` is the most cache lines that it may touch. The verifier's lines have 8 bytes. */
export function beginTransaction(capacity: u32): void {
  if (!STEPPED) fail("real threads have no hardware transactions: use --engine sim");
  open(capacity);
}

/** Whether a transaction has begun, and has neither aborted nor ended. */
export function isInTransaction(): bool {
  return isIntact();
}

export function transactionalLoad<T>(word: Shared<T>): T {
  instruction(Instruction.Load, word.address);
  if (sizeof<T>() === sizeof<u64>()) return changetype<T>(load64(word.address));
  else return changetype<T>(load32(word.address));
}

export function transactionalStore<T>(word: Shared<T>, value: T): void {
  instruction(Instruction.Claim, word.address);
  defer<T>(word.address, value);
}

/** `endTransaction` must still be called. */
export function abortTransaction(): void {
  abandon();
}

/** Commits, or says why not. A commit is a full barrier. */
export function endTransaction(): Outcome {
  instruction(Instruction.Commit, 0);
  return close();
}
