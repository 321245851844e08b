import type { Family, Implementation } from "../../vocabulary/parts.js";
import { buckets, capacity, loadFactor, locks } from "../options/hash.js";
import { type LockName, lock, lockedOrNot, withLock } from "../options/lock.js";

const lockBasedSet = { workloads: ["set"], guarantees: ["linearizable", "deadlock-free"] } as const;
const lockFreeSet = { workloads: ["set"], guarantees: ["linearizable", "lock-free"] } as const;

const lockVariants = (...names: LockName[]) => names.map((name) => ({ options: { lock: name } }));

const tinyStripes = { loadFactor: 1, capacity: 8, locks: 2 };

const lists: readonly Implementation[] = [
  {
    id: "list/coarse",
    about: "a sorted list behind one lock",
    type: withLock("list/coarse#CoarseList"),
    ...lockBasedSet,
    options: { lock },
    verify: { variants: lockVariants("mcs", "blocking") },
  },
  {
    id: "list/hand-over-hand",
    about: "a list searched with two node locks held at a time",
    type: withLock("list/hand-over-hand#HandOverHandList"),
    ...lockBasedSet,
    options: { lock },
    // Here a thread holds several queue locks, and releases the oldest first.
    verify: { variants: lockVariants("mcs") },
  },
  {
    id: "list/optimistic",
    about: "a list searched without locks, then locked and searched again",
    type: withLock("list/optimistic#OptimisticList"),
    ...lockBasedSet,
    options: { lock },
  },
  {
    id: "list/lazy",
    about: "a list that marks a node before unlinking it; finds take no lock",
    type: withLock("list/lazy#LazyList"),
    ...lockBasedSet,
    options: { lock, failures: lockedOrNot("whether an update that will fail takes its locks") },
    verify: { variants: [{ options: { failures: "unlocked" } }] },
  },
  {
    id: "list/lock-free",
    about: "Harris and Michael's list, with the mark in the link",
    type: "list/lock-free#LockFreeList",
    ...lockFreeSet,
  },
];

const tables: readonly Implementation[] = [
  {
    id: "hash/coarse",
    about: "a resizable table behind one lock",
    type: withLock("hash/coarse#CoarseTable"),
    ...lockBasedSet,
    options: { loadFactor, capacity, lock },
    verify: { tiny: { loadFactor: 0.5, capacity: 8 } },
  },
  {
    id: "hash/fixed",
    about: "a table of lock-free lists that is never resized",
    type: "hash/fixed#FixedTable",
    ...lockFreeSet,
    options: { buckets },
    verify: { tiny: { buckets: 2 } },
  },
  {
    id: "hash/striped",
    about: "a resizable table with striped locks",
    type: withLock("hash/striped#StripedTable"),
    ...lockBasedSet,
    options: { loadFactor, capacity, locks, lock },
    verify: { tiny: tinyStripes },
  },
  {
    id: "hash/read-write",
    about: "a resizable table with striped FIFO read/write locks",
    type: "hash/read-write#ReadWriteTable",
    ...lockBasedSet,
    options: { loadFactor, capacity, locks },
    verify: { tiny: tinyStripes },
  },
];

export const lecture: Family = { implementations: [...lists, ...tables] };
