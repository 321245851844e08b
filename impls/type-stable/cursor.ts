// The search of a sorted list in type-stable memory. The nodes it walks may be deleted, freed and
// reused under it. What it finds counts only if the list's version has not changed since before it
// began, which is for the caller to check. A reused node's key and link are release stores, so a
// search that sees either also sees the version under which the node was deleted.
//
// Departures: Greenwald's searches go on for as long as the links do. This one stops at a key that
// is no greater than the last, so that it always ends.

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
    let predKey: i32 = -1;
    let isFound = false;
    while (curr !== null) {
      const currKey = curr.key.loadAcquire();
      // If keys do not rise, we have strayed among reused nodes, whose links may form a cycle.
      if (currKey >= key || i32(currKey) <= predKey) {
        isFound = currKey === key;
        break;
      }
      predKey = currKey;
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
