import type { NumberOption, Workload } from "../../vocabulary/parts.js";
import { setWorkload } from "./set.js";

export const hold: NumberOption = {
  about: "cycles of local work between putting items in and taking them out",
  kind: "integer",
  default: 0,
  min: 0,
  max: 1e9,
};

export const insertDeleteWorkload: Workload = {
  id: "insert-delete",
  about: "inserts a key that no other thread uses, and deletes it again",
  type: "workloads/insert-delete#InsertDeleteWorkload",
  alsoFor: "set",
  operations: setWorkload.operations,
  defaultMix: {},
  distinctKeys: true,
  options: { hold },
};
