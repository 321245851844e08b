// Transactional Locking: TL1, TL2 and TL2 for static transactions.

import type { ImplementationChecks, Variant } from "../../vocabulary/checks.js";
import type {
  Implementation,
  OptionSpecs,
  Options,
  TypeExpression,
} from "../../vocabulary/parts.js";
import { type SchemeEntry, structureUnder } from "../schemes.js";

const GLOBAL_CLOCK = "stm/tl/global-clocks#GlobalClock";
const LOCAL_CLOCK = "stm/tl/local-clock#LocalClock";

const CLOCKS: Readonly<Record<string, TypeExpression>> = {
  increment: GLOBAL_CLOCK,
  "thread-id": "stm/tl/thread-id-clock#ThreadIdClock",
  gv4: GLOBAL_CLOCK,
  gv5: GLOBAL_CLOCK,
  gv6: GLOBAL_CLOCK,
  gv7: GLOBAL_CLOCK,
  tlc: LOCAL_CLOCK,
  "tlc-hint": LOCAL_CLOCK,
};

const LAYOUTS: Readonly<Record<string, string>> = {
  object: "PerObject",
  stripe: "PerStripe",
  word: "PerWord",
};

export const clocks = Object.keys(CLOCKS);
export const granularities = Object.keys(LAYOUTS);

const lockOptions: OptionSpecs = {
  granularity: {
    about: "what a versioned lock covers",
    kind: "choice",
    choices: granularities,
    default: "object",
  },
  stripes: {
    about: "locks in the table, if granularity is stripe",
    kind: "power of two",
    default: 2 ** 20,
    min: 1,
    max: 2 ** 24,
  },
  lockSpins: {
    about: "rounds that a transaction waits for a lock before it aborts",
    kind: "integer",
    default: 32,
    min: 0,
    max: 10_000,
  },
};

function layoutOf({ granularity, clock }: Options): TypeExpression {
  const lock = `stm/tl/versioned-lock#${clock === "tlc-hint" ? "HintedLock" : "VersionedLock"}`;
  return `stm/tl/granularity#${LAYOUTS[String(granularity)]}<${lock}>`;
}

/** So few stripes that unrelated words share them. */
const tiny: Options = { stripes: 16, lockSpins: 2 };

const otherGranularities: readonly Variant[] = granularities
  .slice(1)
  .map((granularity) => ({ options: { granularity } }));

const tl1: SchemeEntry = {
  id: "tl1",
  about: "Transactional Locking I: versioned locks, validated at commit",
  type: (options) => `stm/tl/tl1#Tl1<${layoutOf(options)}>`,
  guarantees: ["linearizable", "deadlock-free"],
  options: lockOptions,
  verify: { tiny, variants: otherGranularities },
};

const clockProperties = () => import("../../models/clock-properties.js");

const tl2Checks: ImplementationChecks = {
  tiny,
  // A late reader may touch a reused object, before its stripe tells it to abort.
  typeStable: ({ granularity }) => granularity === "stripe",
  variants: granularities
    .flatMap((granularity) => clocks.map((clock) => ({ options: { granularity, clock } })))
    .slice(1),
  events: {
    "clock-consistency": async ({ clock }) =>
      (await clockProperties()).consistencyCheck(clock === "tlc"),
    "clock-progress": async ({ clock }) =>
      (await clockProperties()).progressCheck(CLOCKS[String(clock)] === LOCAL_CLOCK),
  },
};

const tl2: SchemeEntry = {
  id: "tl2",
  about: "Transactional Locking II: versioned locks and a clock",
  type: (options) => `stm/tl/tl2#Tl2<${layoutOf(options)},${CLOCKS[String(options.clock)]}>`,
  guarantees: ["linearizable", "opaque", "deadlock-free"],
  options: {
    ...lockOptions,
    clock: {
      about: "how a transaction tells new versions from old",
      kind: "choice",
      choices: clocks,
      default: "increment",
    },
  },
  verify: tl2Checks,
};

export const lockingSchemes: readonly SchemeEntry[] = [tl1, tl2];

export const staticArray: Implementation = {
  ...structureUnder("array", {
    ...tl1,
    id: "tl2-static",
    about: "TL2 for static transactions, which lock before they read",
    guarantees: tl2.guarantees,
  }),
  type: (options) => `stm/tl/static#StaticTl2Array<${layoutOf(options)}>`,
};
