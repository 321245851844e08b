import type { Family, Implementation } from "../../vocabulary/parts.js";
import { capacity, loadFactor, locks } from "../options/hash.js";
import { lock, lockedOrNot, withLock } from "../options/lock.js";

const implementations: readonly Implementation[] = [
  {
    id: "hash/split-ordered",
    about: "Shalev and Shavit's lock-free extensible hash set",
    type: "hash/split-ordered#SplitOrderedSet",
    workloads: ["set"],
    guarantees: ["linearizable", "lock-free"],
    options: {
      loadFactor,
      capacity,
      countBatch: {
        about: "net updates a thread makes before it adds them to the shared count",
        kind: "integer",
        default: 16,
        min: 1,
        max: 1_000_000,
      },
    },
    verify: { tiny: { loadFactor: 0.5, capacity: 8, countBatch: 1 } },
  },
  {
    id: "hash/lea",
    about: "Lea's table: striped locks, finds tried without a lock",
    type: withLock("hash/lea#LeaTable"),
    workloads: ["set"],
    guarantees: ["linearizable", "deadlock-free"],
    options: {
      loadFactor,
      capacity,
      locks,
      lock: { ...lock, default: "blocking" },
      misses: lockedOrNot("whether a find takes a lock to confirm a miss"),
    },
    verify: {
      tiny: { loadFactor: 1, capacity: 8, locks: 2 },
      variants: [{ options: { misses: "unlocked" } }],
    },
  },
];

export const hashSets: Family = { implementations };
