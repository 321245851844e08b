// Michael's lock-free ordered list (High Performance Dynamic Lock-Free Hash Tables and List-Based
// Sets, 2002), as in Shalev's thesis, Figures 2.4 to 2.6. The functions work on any link that is
// never deleted, so one list can have many entry points.
//
//     head --> [3] --> [5]-x-> [8] --> null       x: the mark in 5's link says 5 is deleted
//
// A deletion marks the node's link, which freezes it, and then unlinks the node. A search unlinks
// every marked node it meets, so it never walks past one.
//
// Guarantees: linearizable, lock-free.
//
// Departures: unlinked nodes are reclaimed by epochs, or by hazard pointers as in Michael's paper of
// 2004. Either rules out ABA, so links carry no tags. An insertion allocates its node only once it
// has found the key absent.

import { discard, isMarked, marked, Shared, unmarked } from "../memory";
import { protect, reclaim, USES_HAZARDS } from "../memory/reclaim";
import { policy } from "../policy";

@final
@unmanaged
export class ListNode {
  /** Fixed once the node is linked. */
  readonly key!: Shared<u32>;
  /** Leads to a greater key. Marked when this node is deleted, and never changed after that. */
  readonly next!: Shared<ListNode | null>;

  constructor(key: u32) {
    this.key.storePlain(key);
  }
}

// Where this thread's last search ended: `foundLink` led to `foundNode`, the first node with at
// least the key, whose own link held `foundNext`.
let foundLink: Shared<ListNode | null> = changetype<Shared<ListNode | null>>(0);
let foundNode: ListNode | null = null;
let foundNext: ListNode | null = null;

/** Whether the key is in the list. It leaves its position in the three variables above. */
export function listFind(head: Shared<ListNode | null>, key: u32): bool {
  let link = head;
  let curr = link.loadAcquire();
  // The hazard pointer for curr. The other one keeps the node that `link` is in.
  let slot: u32 = 0;
  while (curr !== null) {
    if (!protect<ListNode | null>(slot, curr, link)) {
      policy.retry();
      link = head;
      curr = link.loadAcquire();
      continue;
    }
    const next = curr.next.loadAcquire(); // The linearization point, if the search ends at curr.
    const currKey = curr.key.loadPlain();
    if (link.loadAcquire() === curr) {
      if (!isMarked(next)) {
        if (currKey >= key) {
          foundLink = link;
          foundNode = curr;
          foundNext = next;
          return currKey === key;
        }
        link = curr.next;
        curr = next;
        slot ^= 1;
        continue;
      }
      // curr is deleted: unlink it and go on from its successor.
      if (link.cas(curr, unmarked(next))) {
        reclaim<ListNode>(curr);
        curr = unmarked(next);
        continue;
      }
    }
    // The link we came through has changed, and its node may be deleted: start over.
    policy.retry();
    link = head;
    curr = link.loadAcquire();
  }
  foundLink = link;
  foundNode = null;
  return false;
}

/**
 * The steps of `listFind`, for a lookup in a short list, where keeping a position and the code for
 * unlinking would be much of the cost. It hands over to that one if it meets a change.
 */
export function listContains(head: Shared<ListNode | null>, key: u32): bool {
  if (USES_HAZARDS) return listFind(head, key);
  let link = head;
  let curr = link.loadAcquire();
  while (curr !== null) {
    const next = curr.next.loadAcquire(); // The linearization point, if the search ends at curr.
    const currKey = curr.key.loadPlain();
    if (link.loadAcquire() !== curr) break;
    if (isMarked(next)) break;
    if (currKey >= key) return currKey === key;
    link = curr.next;
    curr = next;
  }
  return curr !== null && listFind(head, key);
}

/** False if the key was already there. Either way, `lastInserted` then gives the key's node. */
export function listInsert(head: Shared<ListNode | null>, key: u32): bool {
  let inserted: bool = false;
  policy.begin(head.address);
  while (!listFind(head, key)) {
    const node = new ListNode(key);
    node.next.storePlain(foundNode);
    inserted = foundLink.cas(foundNode, node); // The linearization point.
    if (inserted) {
      foundNode = node;
      break;
    }
    discard(node);
    policy.retry();
  }
  policy.end();
  return inserted;
}

export function lastInserted(): ListNode {
  return changetype<ListNode>(foundNode);
}

export function listDelete(head: Shared<ListNode | null>, key: u32): bool {
  let deleted: bool = false;
  policy.begin(head.address);
  while (listFind(head, key)) {
    const node = changetype<ListNode>(foundNode);
    const next = foundNext;
    deleted = node.next.cas(next, marked(next)); // The linearization point.
    if (deleted) {
      // If the link to the node has changed, a search will unlink the node for us.
      if (foundLink.cas(node, next)) reclaim<ListNode>(node);
      else listFind(head, key);
      break;
    }
    policy.retry();
  }
  policy.end();
  return deleted;
}
