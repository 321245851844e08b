/**
 * What the threads of a trial do to a structure. Each thread has a workload object of its own.
 *
 * The builder calls `create` and `prefill`. Each worker calls `attach` and `prepare`, then `idle`
 * and `step`. When all have stopped, a fresh builder calls `attach` and `audit`.
 */
export interface Workload {
  /** Builds the empty structure, and returns the address that `attach` will be given. */
  create(): usize;
  attach(root: usize): void;
  /** Fills the structure, calling `finishOperation` after each operation. */
  prefill(): void;
  /** Reads the parameters that only measured operations need, such as the mix. */
  prepare(): void;
  /** One measured operation. */
  step(): void;
  /** One unmeasured operation, which leaves the contents as they were. */
  idle(): void;
  /** One given operation, numbered in the order of the workload's declaration. */
  apply(operation: i32, first: i32, second: i32): i32;
  /** Checks the invariants of the quiet structure, and reports its contents to the tallies. */
  audit(): void;
}
