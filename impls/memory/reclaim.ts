// One way to write an algorithm for both reclaimers. Under epochs, only `reclaim` does anything.
//
// --- shared
// options:
//   reclaim:
//     about: how an unlinked node is freed; a stalled thread holds up epochs, but not hazard pointers
//     choices: [epochs, hazard-pointers]

import { retire } from "./epochs";
import { announce, retireUnannounced, startHazards } from "./hazards";
import { Shared } from "./shared";

export const USES_HAZARDS: bool = isDefined(RECLAIM_HAZARD_POINTERS) && RECLAIM_HAZARD_POINTERS;

if (USES_HAZARDS) startHazards();

/**
 * Keeps a node that was just loaded from `link` from being freed, until this slot is used again.
 * False if the link has changed, and the node may not be touched. A thread has slots 0 and 1.
 */
export function protect<T>(slot: u32, node: T, link: Shared<T>): bool {
  if (!USES_HAZARDS) return true;
  announce(slot, changetype<usize>(node));
  return link.load() === node;
}

/** As `protect`, for a caller that has another way to see, by `load`, that the node is still linked. */
export function protectUnchecked<T>(slot: u32, node: T): void {
  if (USES_HAZARDS) announce(slot, changetype<usize>(node));
}

/** Frees a node that this thread has unlinked by a CAS, once no other thread can hold it. */
export function reclaim<T>(node: T): void {
  if (USES_HAZARDS) retireUnannounced(changetype<usize>(node), offsetof<T>());
  else retire<T>(node);
}
