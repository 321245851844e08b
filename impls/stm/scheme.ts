// The transactional-memory interface. Sequential structures are written against it, by way of
// transaction.ts, and a scheme behind it decides how they are synchronised.
//
// Memory is a set of objects, each a row of 32-bit fields. Only the scheme knows where a field lies
// and what is kept beside it, so these are all the same object to a structure:
//
//     no synchronisation   | key | next |
//     a lock per object    | lock | key | next |
//     a lock per word      | lock | key | lock | next |
//     shadow copies        | header |--> | key | next |
//
// There are no exceptions. A scheme that finds an attempt cannot commit dooms it: from then on
// reads give zero, writes are dropped and `commit` fails. Every loop in a structure ends on zeros.
//
// A scheme that lets an attempt read an inconsistent state must contain it: such an attempt may
// name NULL as an object, and may loop until it is doomed.

/** Names an object: the address of an 8-byte aligned block that its scheme allocated. */
export type Handle = u32;

export const NULL: Handle = 0;
export const MAX_FIELDS: u32 = 32;

/**
 * One instance, made by the builder with no arguments, is shared by all threads. The state of an
 * attempt belongs in module-level variables. Fields are numbered from 0, and are usually constants.
 */
export interface Scheme {
  /** A read-only attempt never writes, allocates or frees. `failures` counts earlier attempts. */
  begin(isReadOnly: bool, failures: u32): void;
  read(object: Handle, field: u32): u32;
  /** `isLink`, a constant, says that the value is a Handle or NULL. */
  write(object: Handle, field: u32, value: u32, isLink: bool): void;
  /** An object whose fields are zero. It ceases to exist if the attempt fails. */
  allocate(fields: u32): Handle;
  /** Frees an object that this attempt has unlinked, if the attempt commits. */
  free(object: Handle, fields: u32): void;
  /** Ends the attempt. False if it had no effect, and must be run again. */
  commit(): bool;
  /** Whether reads now give zero. Only the verifier and a monitor ask. */
  isDoomed(): bool;

  /** With no thread running: finishes any deferred work and `check`s the scheme's invariants. */
  audit(): void;
  /** Reads outside any attempt, after `audit`. */
  peek(object: Handle, field: u32): u32;
}
