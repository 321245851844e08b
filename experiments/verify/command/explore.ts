// `repro verify`: explores schedules.

import { usableProcessors } from "../../base/processors.js";
import { implementationOf } from "../../catalog/index.js";
import { plural } from "../../text/format.js";
import { buildAll } from "../../wasm/build.js";
import { formatOutcome, replayCommand } from "../report.js";
import { DEFAULT_BOUNDS } from "../search/explore.js";
import { requestFor } from "../target/target.js";
import type { Outcome } from "../verify.js";
import { type Check, checksToRun, type Selection, wordsOf } from "./checks-to-run.js";
import { ExplorerPool } from "./pool.js";
import type { Result } from "./results.js";

export interface ExploreOptions {
  /** The most for one setting. */
  readonly schedules?: number | undefined;
  readonly preemptions?: number | undefined;
  readonly seed?: number | undefined;
  readonly scenario?: string | undefined;
  readonly schedule?: string | undefined;
  readonly quick?: boolean | undefined;
  readonly jobs?: number | undefined;
  /** For one schedule. */
  readonly timeoutMs?: number | undefined;
}

const DEFAULT_TIMEOUT_MS = 10_000;
const QUICK_SCHEDULES = 6000;
/** A variant shares most of its code with the first setting, and there may be dozens. */
const VARIANT_DIVISOR = 6;

function resultOf(check: Check, outcome: Outcome): Result {
  const { verdict, properties, schedules, reason, failure } = outcome;
  const words = wordsOf(check);
  const coverage = outcome.coverage.map(({ tally, ...stage }) => ({ ...stage, ...tally }));
  const json = {
    ...{ impl: check.impl, ...check.setting, verdict, properties, schedules, coverage, reason },
    failure: failure && { ...failure, trace: undefined, replay: replayCommand(words, failure) },
  };
  return { verdict, text: formatOutcome(words, outcome), json };
}

export async function* exploreSchedules(
  selection: Selection,
  asked: ExploreOptions,
): AsyncGenerator<Result> {
  const { scenario, schedule, preemptions, seed, schedules: given } = asked;
  const usual = asked.quick ? QUICK_SCHEDULES : DEFAULT_BOUNDS.schedules;
  const timeoutMs = asked.timeoutMs ?? DEFAULT_TIMEOUT_MS;
  const checks = checksToRun({ ...selection, firstOnly: scenario !== undefined });
  const jobs = Math.min(asked.jobs ?? usableProcessors(), checks.length);

  const builds = await buildAll(
    checks.map(({ impl, setting }) => requestFor(implementationOf(impl), setting)),
    (count) => console.error(`Compiling ${plural(count, "module")}.`),
  );
  const pool = new ExplorerPool(jobs, timeoutMs);
  const outcomes = checks.map(({ impl, setting, isVariant }, index) => {
    const schedules = given ?? usual / (isVariant ? VARIANT_DIVISOR : 1);
    const options = { ...setting, schedules, preemptions, seed, scenario, schedule };
    const outcome = pool.run({ impl, options, module: builds[index]?.module });
    // Its error is raised when its turn comes, or not at all if an earlier one ends the run.
    outcome.catch(() => {});
    return outcome;
  });
  try {
    for (const [index, outcome] of outcomes.entries()) {
      yield resultOf(checks[index] as Check, await outcome);
    }
  } finally {
    await pool.close();
  }
}
