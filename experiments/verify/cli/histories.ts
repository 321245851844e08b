// `repro verify --history`: checks recorded histories.

import { getHeapStatistics } from "node:v8";
import { within } from "../../config/fields.js";
import { parseBytes } from "../../text/quantities.js";
import type { History, Verdict } from "../../vocabulary/history.js";
import { formatCall } from "../../vocabulary/model.js";
import { DEFAULT_LIMITS, type SearchLimits } from "../history/allowance.js";
import { checkHistoryFile, readHistory } from "../history/file.js";
import { allowOnly, readFlag, timeoutFlag, type VerifyFlags } from "./flags.js";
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

export function* checkHistories(flags: VerifyFlags): Generator<Result> {
  allowOnly(flags, ["history", "timeout", "memory", "json"], "to --history");
  const most = Math.floor(getHeapStatistics().heap_size_limit / 2 / MIB) * MIB;
  const parse = (text: string): number | undefined => within(parseBytes(text), MIB, most);
  const limits = {
    milliseconds: timeoutFlag(flags) ?? DEFAULT_LIMITS.milliseconds,
    bytes:
      readFlag(flags, "memory", parse, `from 1MB to ${most / MIB}MB, half of Node's heap`) ??
      Math.min(most, DEFAULT_LIMITS.bytes),
  };
  for (const file of flags.history) {
    const history = readHistory(file);
    const found = checkHistoryFile(history, limits);
    const [verdict, word] = VERDICTS[found.kind];
    const text = `${file}: ${word}${explain(found, history.operations, limits)}`;
    if (flags.json && verdict === "unknown") console.error(text);
    yield { verdict, text, json: { file, verdict: word } };
  }
}
