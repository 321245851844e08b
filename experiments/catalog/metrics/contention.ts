// Greenwald's measures of contention (Non-Blocking Synchronization and System Design, 1999, Figure
// 4.15). Each time round the loop, the first included, is a try. A try is skipped or attempted, and
// an attempt aborts or succeeds.

import type { Counts, Metric } from "../../vocabulary/parts.js";
import { ratio } from "./common.js";

/** An operation of the short-long workload is one successful transaction of each length. */
function lengthMetrics(length: "short" | "long"): Metric[] {
  const aborts = (counts: Counts): number => counts[`${length}_aborts`] ?? Number.NaN;
  const attempts = (counts: Counts): number => aborts(counts) + (counts.operations ?? 0);
  const tries = (counts: Counts): number => attempts(counts) + (counts[`${length}_skips`] ?? 0);
  return [
    {
      id: `${length}_tries`,
      title: `Tries, ${length} transactions`,
      unit: "per success",
      better: "lower",
      of: (counts) => tries(counts) / (counts.operations ?? 0),
    },
    {
      id: `${length}_wait`,
      title: `Time to succeed, ${length} transactions`,
      unit: "cycles",
      better: "lower",
      simOnly: true,
      of: ratio(`${length}_cycles`, "operations"),
    },
    {
      id: `${length}_abort_rate`,
      title: `Aborts, ${length} transactions`,
      unit: "% of attempts",
      better: "lower",
      of: (counts) => (100 * aborts(counts)) / attempts(counts),
    },
  ];
}

export const contentionMetrics: readonly Metric[] = [
  ...lengthMetrics("short"),
  ...lengthMetrics("long"),
  {
    id: "failed_dcas",
    title: "Failed DCAS",
    unit: "% of DCAS",
    better: "lower",
    of: ratio("failed_dcas", "dcas_attempts", 100),
  },
  {
    id: "skipped_attempts",
    title: "Retries that the policy skipped",
    unit: "per operation",
    better: "lower",
    of: ratio("skipped_attempts", "operations"),
  },
];
