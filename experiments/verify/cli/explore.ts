// `repro verify`: explores schedules.

import { InputError } from "../../base/errors.js";
import { usableProcessors } from "../../base/processors.js";
import { implementationOf } from "../../catalog/index.js";
import { plural } from "../../text/format.js";
import { buildAll } from "../../wasm/build.js";
import { formatOutcome, replayCommand } from "../report.js";
import { DEFAULT_BOUNDS } from "../search/explore.js";
import { requestFor } from "../target.js";
import type { Outcome } from "../verify.js";
import { type Check, checksToRun, wordsOf } from "./checks-to-run.js";
import { allowOnly, timeoutFlag, type VerifyFlags, wholeFlag } from "./flags.js";
import { ExplorerPool } from "./pool.js";
import type { Result } from "./results.js";

const FLAGS =
  "impl engine option policy workload guarantee schedules preemptions seed scenario schedule step-reclaimer quick jobs timeout json";
const DEFAULT_TIMEOUT_MS = 10_000;
const QUICK_SCHEDULES = 6000;
/** A variant shares most of its code with the first setting, and there may be dozens. */
const VARIANT_DIVISOR = 6;
const MAX = { schedules: 1e10, preemptions: 20, jobs: 256 } as const;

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

export async function* exploreSchedules(flags: VerifyFlags): AsyncGenerator<Result> {
  allowOnly(flags, FLAGS.split(" "), "to exploring schedules");
  const { scenario, schedule } = flags.values;
  if (schedule !== undefined && scenario === undefined) {
    throw new InputError("--schedule needs the --scenario that it is a schedule of.");
  }
  const preemptions = wholeFlag(flags, "preemptions", 0, MAX.preemptions);
  const seed = wholeFlag(flags, "seed", 0, 2 ** 32 - 1);
  const given = wholeFlag(flags, "schedules", 1, MAX.schedules);
  const usual = flags.quick ? QUICK_SCHEDULES : DEFAULT_BOUNDS.schedules;
  const timeoutMs = timeoutFlag(flags) ?? DEFAULT_TIMEOUT_MS;
  const checks = checksToRun(flags);
  const jobs = Math.min(wholeFlag(flags, "jobs", 1, MAX.jobs) ?? usableProcessors(), checks.length);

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
