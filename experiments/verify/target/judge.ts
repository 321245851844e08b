import type { Event } from "../../vocabulary/checks.js";
import type { History, Verdict } from "../../vocabulary/history.js";
import { formatCall } from "../../vocabulary/model.js";
import { checkLinearizable } from "../history/linearizability.js";
import { checkSequentiallyConsistent } from "../history/sequential-consistency.js";
import type { Target } from "./target.js";
import { Violation } from "./violation.js";

/** A check could not be decided either way. */
export class Undecided extends Error {}

/** Throws unless the history is as consistent as the target promises. */
export function checkHistory({ consistency, specification }: Target, history: History): void {
  if (consistency === "results unchecked") return;
  const check = consistency === "linearizable" ? checkLinearizable : checkSequentiallyConsistent;
  const verdict: Verdict = check(specification.model, history);
  if (verdict.kind === "legal") return;
  if (verdict.kind === "unknown") {
    throw new Undecided(`checking a history reached the ${verdict.limit} limit`);
  }
  const { stuckAt } = verdict;
  const what = stuckAt
    ? `thread ${stuckAt.thread}'s ${formatCall(stuckAt)} returning ${JSON.stringify(stuckAt.result)}`
    : "their results";
  throw new Violation(consistency, `no order of the operations explains ${what}`);
}

/** Judges the executions of one scenario. Most schedules give a history that it has seen. */
export class Judge {
  private readonly passed = new Set<string>();

  constructor(private readonly target: Target) {}

  check(history: History, signature: string, events: readonly Event[]): void {
    if (!this.passed.has(signature)) {
      checkHistory(this.target, history);
      this.passed.add(signature);
    }
    if (this.target.guarantees.includes("opaque") && !events.some(({ kind }) => kind === "begin")) {
      if (history.every((operation) => operation.return === undefined)) return;
      throw new Undecided("it reports no transactions, so its opacity cannot be checked");
    }
    for (const [name, check] of this.target.eventChecks) {
      const fault = check(events);
      if (fault !== undefined) throw new Violation(name, fault);
    }
  }
}
