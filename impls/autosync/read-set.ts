// This thread's read set: the nodes its read phase has visited, each with the version it then had.

import { option, reserve } from "../memory";
import { Lockable } from "./lockable";
import { variables } from "./variables";

@final
@unmanaged
class Entry {
  node!: Lockable;
  version!: u32;

  @inline after(bytes: usize): Entry {
    return changetype<Entry>(changetype<usize>(this) + bytes);
  }
}

const ENTRY_BYTES: usize = offsetof<Entry>();
const bytesAtStepLimit: usize = usize(option("stepLimit")) * ENTRY_BYTES;

let capacityBytes: usize = bytesAtStepLimit;
let first: Entry = changetype<Entry>(reserve(capacityBytes));
let end: Entry = first;
let limit: Entry = first;

export function clearReadSet(): void {
  end = first;
  limit = first.after(bytesAtStepLimit);
}

/** False if that was the last step allowed: `extendReadSet` must come before another. */
export function addToReadSet(node: Lockable, version: u32): bool {
  const entry = end;
  entry.node = node;
  entry.version = version;
  end = entry.after(ENTRY_BYTES);
  return end !== limit;
}

/** Allows as many steps again as have been taken, so that checking stays linear in all. */
export function extendReadSet(): void {
  const bytes = changetype<usize>(end) - changetype<usize>(first);
  if (bytes * 2 > capacityBytes) {
    capacityBytes = bytes * 2;
    const larger = reserve(capacityBytes);
    memory.copy(larger, changetype<usize>(first), bytes);
    first = changetype<Entry>(larger);
    end = first.after(bytes);
  }
  limit = end.after(bytes);
}

/**
 * Whether no other thread has locked any of the nodes since it was added. `holdsVariables` says that
 * we have locked the variables' nodes ourselves, which added one to their versions.
 */
export function isReadSetValid(holdsVariables: bool): bool {
  const stop = end;
  for (let entry = first; entry !== stop; entry = entry.after(ENTRY_BYTES)) {
    // Sequentially consistent: of two updates that each read what the other locks, one must see it.
    const version = entry.node.lock.load();
    if (version === entry.version) continue;
    const isOurs = holdsVariables && version === entry.version + 1 && variables.pointTo(entry.node);
    if (!isOurs) return false;
  }
  return true;
}
