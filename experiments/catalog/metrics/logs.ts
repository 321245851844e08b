import type { Metric } from "../../vocabulary/parts.js";
import { ratio } from "./common.js";

export const logMetrics: readonly Metric[] = [
  {
    id: "slave_abort_rate",
    title: "Aborts",
    unit: "% of attempts that are not a master's",
    better: "lower",
    of: ({ aborts = 0, commits = 0, master_transactions: masters = Number.NaN }) =>
      (100 * aborts) / (aborts + commits - masters),
  },
  {
    id: "early_completions",
    title: "Early completions",
    unit: "% of logged updates",
    better: "higher",
    of: ratio("updates_completed_early", "updates_logged", 100),
  },
  {
    id: "session_length",
    title: "Logged updates",
    unit: "per session",
    better: "higher",
    of: ratio("updates_logged", "sessions"),
  },
  {
    id: "prediction_length",
    title: "Log entries predicted",
    unit: "per operation",
    better: "lower",
    of: ratio("entries_predicted", "operations"),
  },
];
