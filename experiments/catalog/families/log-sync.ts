// Log synchronization, predictive and address-based.

import type { Family, Implementation } from "../../vocabulary/parts.js";
import { logMetrics } from "../metrics/logs.js";
import { type SchemeEntry, structureUnder } from "../schemes.js";
import { rangeWorkload } from "../workloads/range.js";
import { rolesWorkload } from "../workloads/roles.js";

const predicting = ["sequentially-consistent", "stall-tolerant"] as const;

const predictive: readonly Implementation[] = [
  {
    id: "rbtree/pls",
    about: "Red-black tree under predictive log synchronization",
    type: "pls/tree#PlsTree",
    workloads: ["set", "range"],
    guarantees: predicting,
  },
  {
    id: "rbtree/pls-no-prediction",
    about: "rbtree/pls without prediction, to show what that costs. Its results can be wrong",
    type: "pls/no-prediction#UnpredictedTree",
    workloads: ["set", "range"],
    guarantees: ["deadlock-free"],
    options: {
      maxBacklog: {
        about: "unexecuted log entries beyond which an update waits",
        kind: "integer",
        default: 256,
        min: 1,
        max: 2 ** 24,
      },
    },
    verify: { inconsistent: true, tiny: { maxBacklog: 2 } },
  },
  {
    id: "heap/pls",
    about: "Binary heap under predictive log synchronization",
    type: "pls/heap#PlsHeap",
    workloads: ["heap"],
    guarantees: predicting,
  },
  {
    id: "heap/mutex",
    about: "Binary heap under one lock that spins, then sleeps",
    type: "heap/mutex#MutexHeap",
    workloads: ["heap"],
    guarantees: ["linearizable", "deadlock-free"],
  },
];

export const logSynchronizer: SchemeEntry = {
  id: "log-sync",
  about: "the address-based log-synchronizer",
  type: "log-sync/synchronizer#LogSynchronizer",
  guarantees: ["linearizable", "opaque", "deadlock-free"],
  options: {
    oldReaders: {
      about: "whether running attempts check each load, or the lock holder waits for them",
      kind: "choice",
      choices: ["polling", "waiting"],
      default: "polling",
      atRunTime: true,
    },
    firstRole: {
      about: "how an update runs when it finds the lock free",
      kind: "choice",
      choices: ["master", "slave"],
      default: "master",
      atRunTime: true,
    },
    slaveAttempts: {
      about: "failures after which a transaction runs under the lock; 0 for master-only",
      kind: "integer",
      default: 3,
      min: 0,
      max: 1_000_000,
    },
    requests: {
      about: "requests that one thread may have in the log",
      kind: "integer",
      default: 4,
      min: 2,
      max: 64,
    },
  },
  verify: {
    tiny: { requests: 2 },
    variants: [
      { options: { firstRole: "slave" } },
      { options: { firstRole: "slave", slaveAttempts: 1 } },
      { options: { slaveAttempts: 0 } },
      { options: { oldReaders: "waiting" } },
      { options: { oldReaders: "waiting", firstRole: "slave", slaveAttempts: 1 } },
    ],
  },
};

export const logSync: Family = {
  implementations: [...predictive, structureUnder("rbtree", logSynchronizer)],
  workloads: [rangeWorkload, rolesWorkload],
  metrics: logMetrics,
};
