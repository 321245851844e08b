import type { WorkloadChecks } from "../../vocabulary/checks.js";
import type { NumberOption, Workload } from "../../vocabulary/parts.js";
import { iterationCycles } from "../options/iteration.js";

function cycles(about: string, value: number): NumberOption {
  return { about: `cycles ${about}`, kind: "integer", default: value, min: 0, max: 1e9 };
}

function iterations(about: string, value: number): NumberOption {
  return { ...cycles(about, value), about: `loop iterations ${about}` };
}

const verify: WorkloadChecks = {
  specification: async () => (await import("../../models/pair.js")).pairSpecification(),
};

const common = {
  operations: { readFirst: [], readSecond: [], replace: [] },
  defaultMix: {},
  distinctKeys: false,
};

export const shortLongWorkload: Workload = {
  ...common,
  id: "short-long",
  about: "a short and then a long transaction on one pair of words",
  type: "workloads/short-long#ShortLongWorkload",
  options: {
    shortWork: iterations("between the reads and the DCAS of a short transaction", 10),
    longWork: iterations("between the reads and the DCAS of a long transaction", 20),
    gap: iterations("between two transactions", 10),
    iterationCycles,
  },
  verify,
};

export const manyPairsWorkload: Workload = {
  ...common,
  id: "many-pairs",
  about: "a transaction on one of many pairs of words",
  type: "workloads/many-pairs#ManyPairsWorkload",
  options: {
    structures: {
      about: "pairs of words, each on a page of its own",
      kind: "integer",
      default: 64,
      min: 1,
      max: 65_536,
    },
    locality: {
      about: "percent of transactions that go to the thread's own pair, not a random one",
      kind: "number",
      default: 0,
      min: 0,
      max: 100,
    },
    transactionWork: cycles("between the reads and the DCAS of a transaction", 100),
    setupWork: cycles("before each transaction", 0),
  },
  verify: { ...verify, tiny: { structures: 1 } },
};
