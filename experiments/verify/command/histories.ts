// `repro verify --history`: checks recorded histories.

import type { History, Verdict } from "../../vocabulary/history.js";
import { formatCall } from "../../vocabulary/model.js";
import type { SearchLimits } from "../history/allowance.js";
import { checkHistoryFile, readHistory } from "../history/file.js";
import type { Result } from "./results.js";

const MIB = 2 ** 20;

const VERDICTS = {
  legal: ["pass", "linearizable"],
  violation: ["fail", "violation"],
  unknown: ["unknown", "unknown"],
} as const;

function explain(verdict: Verdict, history: History, limits: SearchLimits): string {
  if (verdict.kind === "unknown") {
    return verdict.limit === "time"
      ? ` (undecided within ${limits.milliseconds / 1000} s; raise --timeout)`
      : ` (undecided within ${Math.round(limits.bytes / MIB)} MB; raise --memory)`;
  }
  if (verdict.kind === "legal" || verdict.stuckAt === undefined) return "";
  const { stuckAt } = verdict;
  const what = `${formatCall(stuckAt)} returning ${JSON.stringify(stuckAt.result)}`;
  return ` (no order explains operations[${history.indexOf(stuckAt)}], ${what})`;
}

export interface HistoryOptions {
  readonly files: readonly string[];
  /** For one file. */
  readonly limits: SearchLimits;
  readonly json: boolean;
}

export function* checkHistories({ files, limits, json }: HistoryOptions): Generator<Result> {
  for (const file of files) {
    const history = readHistory(file);
    const found = checkHistoryFile(history, limits);
    const [verdict, word] = VERDICTS[found.kind];
    const text = `${file}: ${word}${explain(found, history.operations, limits)}`;
    if (json && verdict === "unknown") console.error(text);
    yield { verdict, text, json: { file, verdict: word } };
  }
}
