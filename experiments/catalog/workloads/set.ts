import type { Workload } from "../../vocabulary/parts.js";

export const setWorkload: Workload = {
  id: "set",
  about: "finds, inserts and deletes of random keys",
  type: "workloads/set#SetWorkload",
  operations: {
    find: ["contains", "get", "lookup", "search", "read"],
    insert: ["add", "put"],
    delete: ["remove"],
  },
  defaultMix: { find: 88, insert: 10, delete: 2 },
  distinctKeys: true,
  verify: {
    specification: async () => (await import("../../models/set.js")).setSpecification(),
  },
};
