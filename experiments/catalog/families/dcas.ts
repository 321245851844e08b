import type { Family, Implementation } from "../../vocabulary/parts.js";
import { contentionMetrics } from "../metrics/contention.js";
import { dcas as dcasOption } from "../options/dcas.js";
import { everyStructureUnder, structureUnder } from "../schemes.js";
import { manyPairsWorkload, shortLongWorkload } from "../workloads/pairs.js";

const pair: Implementation = {
  id: "pair/dcas",
  about: "two words that one DCAS replaces",
  type: "dcas/pair#DcasPair",
  workloads: ["short-long", "many-pairs"],
  guarantees: ["linearizable", "lock-free"],
  options: { dcas: dcasOption },
  verify: {
    scenarios: [
      "/ replace(0,0,1,1) replace(1,1,0,0) | readFirst() readSecond() / readFirst() readSecond()",
    ],
  },
};

/** What the three constructions of Greenwald's chapter 3 have in common. */
const chapter3 = {
  options: {
    dcas: dcasOption,
    domains: {
      about: "domains that memory is hashed into; with more than one, updates are multi-object",
      kind: "integer",
      default: 1,
      min: 1,
      max: 65_536,
    },
    stallTime: {
      about:
        "cycles (ns on real threads) to wait for a running owner before helping or aborting it",
      kind: "integer",
      default: 50_000,
      min: 0,
      max: 1e9,
    },
  },
  verify: {
    tiny: { domains: 3, stallTime: 0 },
    // With DCAS as one step, a few preemptions reach far more of the protocol.
    variants: [
      { options: { dcas: "instruction" } },
      { options: { dcas: "instruction", domains: 1, stallTime: 2 } },
    ],
  },
} as const satisfies Pick<Implementation, "options" | "verify">;

const casn = structureUnder("array", {
  ...chapter3,
  id: "casn",
  about: "Greenwald's CASn from DCAS, with helping",
  type: "dcas/transactions/casn-array#CasnScheme",
  guarantees: ["linearizable", "lock-free"],
});

const rollForward: Implementation = {
  ...chapter3,
  id: "array/roll-forward",
  about: "Array under Greenwald's transactional memory with roll-forward",
  type: "dcas/transactions/roll-forward-array#RollForwardArray",
  workloads: casn.workloads,
  guarantees: ["linearizable", "lock-free"],
};

const rollBack = everyStructureUnder({
  ...chapter3,
  id: "roll-back",
  about: "Greenwald's transactional memory with roll-back",
  type: "dcas/transactions/roll-back#RollBack",
  guarantees: ["linearizable", "opaque", "obstruction-free"],
});

export const dcas: Family = {
  implementations: [pair, casn, rollForward, ...rollBack],
  workloads: [shortLongWorkload, manyPairsWorkload],
  metrics: contentionMetrics,
};
