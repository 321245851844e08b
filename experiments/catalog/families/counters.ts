import type { Family, Implementation, Workload } from "../../vocabulary/parts.js";
import { LOCK_NAMES, lock, withLock } from "../options/lock.js";

const workload: Workload = {
  id: "counter",
  about: "every thread increments one counter",
  type: "workloads/counter#CounterWorkload",
  operations: { increment: [], read: [] },
  defaultMix: {},
  distinctKeys: false,
  verify: {
    specification: async () => (await import("../../models/counter.js")).counterSpecification(),
  },
};

const implementations: readonly Implementation[] = [
  {
    id: "counter/fetch-and-add",
    about: "one word, incremented by one instruction",
    type: "counter/fetch-and-add#FetchAndAddCounter",
    workloads: ["counter"],
    guarantees: ["linearizable", "lock-free"],
  },
  {
    id: "counter/cas",
    about: "one word, incremented by a CAS loop",
    type: "counter/cas#CasCounter",
    workloads: ["counter"],
    guarantees: ["linearizable", "lock-free"],
  },
  {
    id: "counter/locked",
    about: "one word behind a lock",
    type: withLock("counter/locked#LockedCounter"),
    workloads: ["counter"],
    guarantees: ["linearizable", "deadlock-free"],
    options: { lock },
    verify: {
      variants: LOCK_NAMES.filter((name) => name !== lock.default).map((name) => ({
        options: { lock: name },
      })),
    },
  },
];

export const counters: Family = { implementations, workloads: [workload] };
