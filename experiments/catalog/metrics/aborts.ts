import type { Metric } from "../../vocabulary/parts.js";

/** See impls/stm/aborts.ts for the causes. */
function abortRate(id: string, title: string, count: string): Metric {
  return {
    id,
    title,
    unit: "% of attempts",
    better: "lower",
    of: (counts) =>
      (100 * (counts[count] ?? 0)) / ((counts.commits ?? Number.NaN) + (counts.aborts ?? 0)),
  };
}

export const abortMetrics: readonly Metric[] = [
  abortRate("abort_rate", "Aborts", "aborts"),
  abortRate("read_abort_rate", "Aborts on a read", "aborts_read"),
  abortRate("lock_abort_rate", "Aborts on a lock", "aborts_lock"),
  abortRate("validation_abort_rate", "Aborts in validation", "aborts_validation"),
  abortRate("killed_abort_rate", "Aborts by another thread", "aborts_killed"),
];
