import { LIMITS } from "../../base/limits.js";
import type { NumberOption, Workload } from "../../vocabulary/parts.js";
import { setWorkload } from "./set.js";

function threadsInTurn(about: string): NumberOption {
  return { about, kind: "integer", default: 1, min: 1, max: LIMITS.threads };
}

export const rolesWorkload: Workload = {
  id: "roles",
  about: "the set workload, with readers that only find and writers that follow the mix",
  type: "workloads/roles#RolesWorkload",
  operations: setWorkload.operations,
  defaultMix: { find: 0, insert: 50, delete: 50 },
  distinctKeys: true,
  alsoFor: "set",
  options: {
    readers: threadsInTurn("threads in a row that read, from thread 0"),
    writers: threadsInTurn("threads in a row that write, after which readers follow again"),
  },
};
