import type { NumberOption, OptionSpecs, Policy } from "../vocabulary/parts.js";

const backoffOptions: OptionSpecs = {
  minBackoff: {
    about: "shortest backoff interval, in cycles; a delay is a random part of the interval",
    kind: "integer",
    default: 64,
    min: 1,
    max: 1e9,
  },
  maxBackoff: {
    about: "longest backoff interval, in cycles",
    kind: "integer",
    default: 16384,
    min: 1,
    max: 1e9,
  },
  hysteresis: {
    about: "whether backoff starts from the interval that the last thread there ended with",
    kind: "choice",
    choices: ["off", "on"],
    default: "on",
    atRunTime: true,
  },
};

const stealAfter: NumberOption = {
  about: "cycles of backoff after which a waiter steals; 0 for when its interval is maxBackoff",
  kind: "integer",
  default: 0,
  min: 0,
  max: 1e9,
};

/** A policy that backs off while another thread holds an advisory lock of the given type. */
function advised(id: string, about: string, lock: string): Policy {
  return { id, about, type: `policy/advised#Advised<${lock}>`, options: backoffOptions };
}

export const policies: readonly Policy[] = [
  { id: "none", about: "retry at once", type: "policy/none#NoPolicy" },
  {
    id: "backoff",
    about: "randomised exponential backoff, with hysteresis",
    type: "policy/backoff#Backoff",
    options: backoffOptions,
  },
  advised(
    "timestamp",
    "an advisory lock, stolen once it is older than the saved backoff interval",
    "policy/timestamp#TimestampLock",
  ),
  {
    ...advised(
      "cload",
      "an advisory lock in the cache line (a word on real threads), stolen after a long wait",
      "policy/cload#CloadLock",
    ),
    options: { ...backoffOptions, stealAfter },
  },
  {
    ...advised(
      "solo",
      "Allemany and Felten's advisory lock, which the system frees on preemption",
      "policy/solo#SoloLock",
    ),
    simOnly: true,
  },
  {
    ...advised(
      "oracle",
      "an advisory lock, stolen when its holder is not running",
      "policy/oracle#OracleLock",
    ),
    simOnly: true,
  },
];
