import type { Workload } from "../../vocabulary/parts.js";
import { setWorkload } from "./set.js";

export const rangeWorkload: Workload = {
  id: "range",
  about: "the set workload, with queries for all the keys in a range",
  type: "workloads/range#RangeWorkload",
  operations: { ...setWorkload.operations, range: ["scan"] },
  defaultMix: { find: 0, insert: 8, delete: 2, range: 90 },
  distinctKeys: true,
  options: {
    rangeSize: {
      about: "consecutive keys that a range query covers, present or not",
      kind: "integer",
      default: 100,
      min: 1,
      max: 1e9,
    },
  },
  verify: {
    specification: async () => (await import("../../models/range.js")).rangeSpecification(),
  },
};
