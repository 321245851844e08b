import type { NumberOption, Workload } from "../../vocabulary/parts.js";
import { setWorkload } from "./set.js";

function percentage(about: string, byDefault: number): NumberOption {
  return { about, kind: "number", default: byDefault, min: 0, max: 100 };
}

export const mapWorkload: Workload = {
  id: "map",
  about: "gets, puts and deletes of random keys; a put replaces the value of a key that is there",
  type: "workloads/map#MapWorkload",
  operations: setWorkload.operations,
  defaultMix: setWorkload.defaultMix,
  distinctKeys: true,
  verify: {
    specification: async () => (await import("../../models/map.js")).mapSpecification(),
  },
};

export const randomArrayWorkload: Workload = {
  id: "random-array",
  about: "transactions on a few random cells of an array of keyRange",
  type: "workloads/random-array#RandomArrayWorkload",
  operations: { readBoth: [], addToSecond: [], addToBoth: [] },
  defaultMix: {},
  distinctKeys: false,
  options: {
    locations: { about: "accesses a transaction", kind: "integer", default: 4, min: 1, max: 1024 },
    storeShare: percentage("percentage of accesses that store", 10),
    clusterSize: {
      about: "threads that share a slice of the array; 0 for no slices",
      kind: "integer",
      default: 0,
      min: 0,
      max: 1024,
    },
    localShare: percentage("percentage of accesses that are kept to the cluster's slice", 99),
    keyRangePer: {
      about: "what has keyRange cells: the whole array, or each cluster's slice of it",
      kind: "choice",
      choices: ["array", "cluster"],
      default: "array",
      atRunTime: true,
    },
  },
  totalKeys: ({ keyRange, threads, options }) => {
    const clusterSize = Number(options.clusterSize);
    const isPerCluster = options.keyRangePer === "cluster" && clusterSize > 0;
    return isPerCluster ? keyRange * Math.ceil(threads / clusterSize) : keyRange;
  },
  verify: {
    specification: async () => (await import("../../models/array.js")).arraySpecification(),
  },
};

export const bankWorkload: Workload = {
  id: "bank",
  about: "transfers between keyRange accounts, and totals of them all",
  type: "workloads/bank#BankWorkload",
  operations: { transfer: [], total: ["sum"] },
  defaultMix: { transfer: 100, total: 0 },
  distinctKeys: false,
  options: {
    overdraft: {
      about: "how far below zero an account may go; a transfer moves 1 to 100",
      kind: "integer",
      default: 1000,
      min: 0,
      max: 10_000,
    },
  },
  verify: {
    tiny: { overdraft: 1 },
    specification: async ({ overdraft }) =>
      (await import("../../models/array.js")).bankSpecification(Number(overdraft)),
  },
};
