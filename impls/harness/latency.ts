// Which kind of operation is being timed. Unless a trial times operations, this compiles to nothing.

const IS_TIMED: bool = isDefined(TIMED) && TIMED;
const UNNAMED: i32 = -1;

let named: i32 = UNNAMED;

/** A workload's `step` says which of its declared operations it runs, counting from 0. */
export function nameOperation(operation: i32): void {
  if (IS_TIMED) named = operation;
}

/** The operation that the last step named, or -1. */
export function namedOperation(): i32 {
  return IS_TIMED ? named : UNNAMED;
}

export function forgetOperation(): void {
  nameOperation(UNNAMED);
}
