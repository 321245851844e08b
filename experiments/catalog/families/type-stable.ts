import type { Family, Implementation } from "../../vocabulary/parts.js";
import { containerMetrics } from "../metrics/containers.js";
import { dcas } from "../options/dcas.js";
import { buckets } from "../options/hash.js";
import { bounded, containerWorkloads, oneConsumer, othersOnly } from "../workloads/containers.js";
import { insertDeleteWorkload } from "../workloads/insert-delete.js";
import { baselines } from "./type-stable-baselines.js";

const lockFree = { guarantees: ["linearizable", "lock-free"] } as const;
const onDcas = { ...lockFree, options: { dcas } } as const;
/** A DCAS that takes one step leaves more of the search for the algorithm's own races. */
const byInstruction = { variants: [{ options: { dcas: "instruction" } }] };

const containers: readonly Implementation[] = [
  {
    id: "stack/dcas-list",
    about: "Greenwald's linked stack: push by CAS, pop by DCAS",
    type: "stack/dcas-list#DcasListStack",
    workloads: ["stack"],
    ...onDcas,
  },
  {
    id: "stack/dcas-array",
    about: "Greenwald's array stack",
    type: "stack/dcas-array#DcasArrayStack",
    workloads: ["stack"],
    ...onDcas,
    verify: bounded("stack"),
  },
  {
    id: "queue/dcas",
    about: "Greenwald's linked queue, with no dummy and no counts",
    type: "queue/dcas#DcasQueue",
    workloads: ["queue"],
    ...onDcas,
  },
  {
    id: "queue/single-dequeuer",
    about: "Greenwald's linked queue: any thread enqueues, one dequeues",
    type: "queue/single-dequeuer#SingleDequeuerQueue",
    workloads: ["queue"],
    ...lockFree,
    options: { dcas, consumers: oneConsumer },
    verify: { mayCall: othersOnly("enqueue") },
  },
  {
    id: "deque/packed",
    about: "Greenwald's array deque with both indices in one word",
    type: "deque/packed#PackedDeque",
    workloads: ["deque"],
    ...onDcas,
    verify: bounded("deque"),
  },
  {
    id: "deque/concurrent",
    about: "Greenwald's array deque whose ends are independent",
    type: "deque/concurrent#ConcurrentDeque",
    workloads: ["deque"],
    ...onDcas,
    verify: bounded("deque"),
  },
  {
    id: "heap/single-server",
    about: "Greenwald's heap: any thread inserts, one removes",
    type: "heap/single-server#SingleServerHeap",
    workloads: ["heap"],
    ...lockFree,
    options: { consumers: oneConsumer },
    verify: { mayCall: othersOnly("insert") },
  },
];

const sets: readonly Implementation[] = [
  {
    id: "list/versioned",
    about: "Greenwald's sorted list with one version number",
    type: "list/versioned#VersionedList",
    workloads: ["set"],
    ...onDcas,
  },
  {
    id: "list/counted",
    about: "Greenwald's sorted list with its length in a copied descriptor",
    type: "list/counted#CountedList",
    workloads: ["set"],
    ...onDcas,
    verify: byInstruction,
  },
  {
    id: "list/doubly-helping",
    about: "Greenwald's doubly linked list, whose updates anyone can finish",
    type: "list/doubly-helping#HelpingDoublyLinkedList",
    workloads: ["set"],
    ...onDcas,
    verify: byInstruction,
  },
  {
    id: "list/doubly-hinted",
    about: "Greenwald's doubly linked list, whose backward links are hints",
    type: "list/doubly-hinted#HintedDoublyLinkedList",
    workloads: ["set"],
    ...onDcas,
    verify: byInstruction,
  },
  {
    id: "hash/versioned",
    about: "Greenwald's table of versioned lists, never resized",
    type: "hash/versioned#VersionedTable",
    workloads: ["set"],
    ...lockFree,
    options: { dcas, buckets },
    verify: { tiny: { buckets: 2 } },
  },
  {
    id: "array/dcas-set",
    about: "Greenwald's gapless array of entries; it does not look for duplicates",
    type: "array/dcas-set#DcasArraySet",
    workloads: ["insert-delete"],
    ...onDcas,
    verify: {
      ...byInstruction,
      specification: async () =>
        (await import("../../models/fresh-keys.js")).freshKeySpecification(),
    },
  },
];

export const typeStable: Family = {
  implementations: [...containers, ...sets, ...baselines],
  workloads: [...containerWorkloads, insertDeleteWorkload],
  metrics: containerMetrics,
};
