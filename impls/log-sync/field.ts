// A shared field of a log-synchronized object, with its version and its mark (Shalev, Techniques for
// Building Highly Concurrent Data Structures, 2007, sections 4.2.1 and 4.2.4).
//
//     | claim | owner |  version : value  |
//      \__ the mark __/
//
// A request marks the fields that it will write, with loads and stores alone, and each step is taken
// for all of them at once:
//
//     claim = id;  barrier;  give up unless owner is NOBODY;  owner = id;  append to the log
//
// It may succeed only if both halves still have its id after it has joined the log. Of rivals that
// all found a field unowned, only the last to claim it can (Lamport's fast path, as in Lynch and
// Shavit's lock). A loser may overwrite the winner's `owner`, but then it joins the log behind the
// winner, so the field stays marked until the winner's stores are done.
//
// Departures: the source validates the first half, writes the second, and is done. Two requests can
// both pass that. The append serves as the barrier for the check that is added here. The version
// shares a word with the value, so that one access covers both.

import { Shared } from "../memory";
import { Handle } from "../stm/scheme";

export const NOBODY: u32 = 0;

@final
@unmanaged
export class Field {
  /** Comes first, so that its address is the field's. */
  readonly claim!: Shared<u32>;
  /** The field counts as marked unless this is NOBODY. */
  readonly owner!: Shared<u32>;
  readonly contents!: Shared<u64>;

  @inline isMarkedBy(id: u32): bool {
    // Sequentially consistent, so that they follow the append, and with it our own marks.
    return this.owner.load() === id && this.claim.load() === id;
  }
}

export function fieldOf(object: Handle, index: u32): Field {
  return changetype<Field>(object + index * offsetof<Field>());
}

export function bytesFor(fields: u32): usize {
  return fields * offsetof<Field>();
}

export function contentsOf(version: u32, value: u32): u64 {
  return (u64(version) << 32) | value;
}

export function valueIn(contents: u64): u32 {
  return u32(contents);
}

/** How far the version in the contents is ahead of `start`. Versions wrap around. */
export function leadOver(contents: u64, start: u32): i32 {
  return i32(u32(contents >> 32) - start);
}

/**
 * Whether the contents were stored after the object's version was `start`. A version that seems to
 * be beyond the next to be given out is in fact very old.
 */
export function isNewer(contents: u64, start: u32, objectVersion: Shared<u32>): bool {
  const lead = leadOver(contents, start);
  return lead > 0 && u32(lead) <= objectVersion.loadAcquire() + 1 - start;
}
