// Edits that turn the repaired algorithms back into our copy of Greenwald's listings.

const HELPING = "list/doubly-helping.ts";
const HINTED = "list/doubly-hinted.ts";
const ARRAY_SET = "array/dcas-set.ts";

export const LISTING_FAULTS = [
  {
    name: "D.12 does not read the link again after a failed DCAS",
    impl: "queue/single-dequeuer",
    scenario: "enqueue(1) / dequeue() | enqueue(2) / dequeue()",
    breaks: "linearizable",
    edits: [["queue/single-dequeuer.ts", "      next = head.next.loadAcquire();\n", ""]],
  },
  {
    name: "D.14 drops the reference to the descriptor it has installed",
    impl: "list/counted",
    breaks: "invariant",
    edits: [
      [
        "list/counted.ts",
        "this.drop(fields, isDone ? 2 : 1);",
        "this.drop(fields, 1); if (isDone) this.drop(copy, 1);",
      ],
    ],
  },
  {
    name: "D.16 clears a deleted node's links before step 2 reads them",
    impl: "list/doubly-helping",
    breaks: "invariant",
    edits: [
      [
        HELPING,
        "this.advance(version, link, node, node.next.loadAcquire());",
        `if (!this.advance(version, link, node, node.next.loadAcquire())) return;
        node.prev.storeRelease(null);
        node.next.storeRelease(null);`,
      ],
    ],
  },
  {
    name: "D.17 helps with its own kind of operation",
    impl: "list/doubly-helping",
    breaks: "lock-free",
    edits: [
      [HELPING, "const cursor = ", "let ownKind = -1;\nconst cursor = "],
      [HELPING, "find(key: u32): bool {", "find(key: u32): bool { ownKind = -1;"],
      [HELPING, "policy.begin(", "ownKind = i32(fresh === null); policy.begin("],
      [HELPING, "node, isMarked(pending))", "node, ownKind < 0 ? isMarked(pending) : ownKind > 0)"],
      [HELPING, "if (isMarked(pending))", "if (ownKind < 0 ? isMarked(pending) : ownKind > 0)"],
    ],
  },
  {
    // insert(2), insert(3)
    // thread 0  delete(2) unlinks 2; it has yet to clear 2's list field or correct 3's hint
    // thread 1  delete(3) trusts the hint, swings the link of 2, and returns true; 3 is still in the list
    name: "D.9.1 trusts a hint whose node names the list",
    impl: "list/doubly-hinted",
    breaks: "linearizable",
    edits: [
      [
        HINTED,
        "node.standing.storeRelease(Standing.Entering);",
        "node.standing.storeRelease(Standing.Inside);",
      ],
      [HINTED, "node.standing.storeRelease(Standing.Leaving);", ""],
      [
        HINTED,
        "this.setHint(raised, next, pred);",
        "this.setHint(raised, next, pred); node.standing.storeRelease(Standing.Leaving);",
      ],
    ],
  },
  {
    name: "D.19 calls the deque empty after reading its indices one at a time",
    impl: "deque/concurrent",
    breaks: "linearizable",
    // Too roomy to fill, since equal indices would then mean full as well.
    options: { headroom: 32 },
    edits: [
      [
        "deque/concurrent.ts",
        "popTop(): i32 {",
        "popTop(): i32 { if (this.bottom.loadAcquire() === this.top.loadAcquire()) return EMPTY;",
      ],
    ],
  },
  {
    name: "D.19 and D.20 give up on reading a vacant slot",
    impl: "deque/concurrent",
    breaks: "linearizable",
    edits: [
      [
        "deque/concurrent.ts",
        "held = slot.loadAcquire();",
        "held = slot.loadAcquire(); if (held === VACANT && content === VACANT) break;",
      ],
    ],
  },
  {
    name: "D.22 waits while the topmost entry is marked",
    impl: "array/dcas-set",
    breaks: "deadlock",
    edits: [[ARRAY_SET, "if (!this.tryPop(topmost, top))", "if (true)"]],
  },
  {
    name: "D.22 returns although an insertion has buried its entry",
    impl: "array/dcas-set",
    breaks: "memory",
    edits: [
      [
        ARRAY_SET,
        "topmost, top)) index = top;",
        "topmost, top)) { this.tryPop(entry, top); return; }",
      ],
    ],
  },
];
