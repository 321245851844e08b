// The search of a sorted list in type-stable memory. The nodes it walks may be deleted, freed and
// reused under it. What it finds counts only if the list's version has not changed since before it
// began, which is for the caller to check. A reused node's key and link are release stores, so a
// search that sees either also sees the version under which the node was deleted.
//
// A search that strays among free nodes still ends, for their links form no cycle: a node outside
// the list leads only to one that has been inside it more recently.
//
// Departures: none.

import { DcasWord } from "../dcas";
import { Shared } from "../memory";

interface Sorted<N> {
  readonly key: Shared<u32>;
  readonly next: DcasWord<N | null>;
}

/** Where one thread's last search ended. Make one at module level. */
@final
export class Cursor<N extends Sorted<N>> {
  /** The last node with a lesser key, or null if there is none. */
  pred: N | null = null;
  /** The link that led to `curr`: pred's, or the list's first. */
  link: DcasWord<N | null> = changetype<DcasWord<N | null>>(0);
  /** The first node with at least the key. */
  curr: N | null = null;

  /** Whether `curr` has the key. */
  @inline seek(first: DcasWord<N | null>, key: u32): bool {
    let pred: N | null = null;
    let link = first;
    let curr = link.loadAcquire();
    let isFound = false;
    while (curr !== null) {
      const currKey = curr.key.loadAcquire();
      if (currKey >= key) {
        isFound = currKey === key;
        break;
      }
      pred = curr;
      link = curr.next;
      curr = link.loadAcquire();
    }
    this.pred = pred;
    this.link = link;
    this.curr = curr;
    return isFound;
  }
}
