// What the commands that run experiments do, once their arguments are parsed.

import { judgeClaims } from "../claims/judge.js";
import type { FlagValues } from "../config/flags.js";
import { planPinning } from "../engines/threads/pinning.js";
import { EXIT, InputError } from "../errors.js";
import { LIMITS } from "../limits.js";
import { dryRunJson, dryRunText } from "../output/dry-run.js";
import { parseFormats } from "../output/plot-formats.js";
import { resultsText } from "../output/terminal.js";
import type { Experiment, Mode } from "../plan/experiment.js";
import { dealShard, parseShard, type ShardPart } from "../plan/shards.js";
import { usableProcessors } from "../processors.js";
import { plural } from "../text/format.js";
import { type Progress, StderrProgress } from "./progress.js";
import { type Outcome, Runner } from "./run.js";
import { parseCount, planSelection, type Selection } from "./selection.js";

export interface SessionArguments {
  /** The flags that are config keys. */
  readonly flags: FlagValues;
  readonly mode: Mode;
  readonly out: string;
  readonly resume: boolean;
  readonly attempt?: string;
  readonly jobs: string | undefined;
  readonly shard: string | undefined;
  readonly formats: readonly string[];
  readonly pin: boolean;
  readonly profile: boolean;
  readonly dryRun: boolean;
  readonly json: boolean;
  readonly command: readonly string[];
}

export function printOutcome({ results, folder }: Outcome): void {
  const { shard, experiment } = results;
  const text = shard
    ? `${experiment.id}: shard ${shard.index}/${shard.count} has ${shard.points.length} of the ${experiment.points.length} points.`
    : `${resultsText(results, judgeClaims(results))}\n`;
  console.log(`${text}\nFiles: ${folder}\n`);
}

function printDryRun(
  experiments: readonly Experiment[],
  parts: readonly ShardPart[],
  json: boolean,
): void {
  const shown = experiments.map((experiment, at) => {
    const own = parts[at] && new Set(parts[at].points);
    return {
      ...experiment,
      points: experiment.points.filter((_, index) => own?.has(index) ?? true),
    };
  });
  console.log(json ? dryRunJson(shown) : shown.map(dryRunText).join("\n\n"));
}

function processorsToPin(progress: Progress): number[] | undefined {
  const plan = planPinning();
  if ("processors" in plan) return plan.processors;
  progress.notice(`Cannot --pin: ${plan.obstacle}. Running unpinned.`);
  return undefined;
}

function exitOnInterrupt(progress: Progress): void {
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) {
    process.once(signal, () => {
      progress.stop();
      progress.notice("Interrupted. The finished trials are saved: add --resume to carry on.");
      process.exit(EXIT.interrupted);
    });
  }
}

/** Returns the exit status. */
export async function runSession(selection: Selection, args: SessionArguments): Promise<number> {
  const progress = new StderrProgress();
  const jobs = parseCount("--jobs", args.jobs ?? usableProcessors(), 1, LIMITS.threads);
  const shard = args.shard === undefined ? undefined : parseShard(args.shard);
  const formats = parseFormats(args.formats);
  const experiments = await planSelection(selection, args.flags, args.mode, progress);
  if (args.profile && (shard || experiments.some(({ engine }) => engine !== "sim"))) {
    throw new InputError("--profile: only a whole simulated run has a profile. Use --engine sim.");
  }
  const parts = shard ? dealShard(experiments, shard) : [];
  if (args.dryRun) {
    printDryRun(experiments, parts, args.json);
    return EXIT.done;
  }

  exitOnInterrupt(progress);
  const pinTo = args.pin ? processorsToPin(progress) : undefined;
  const runner = new Runner({ ...args, jobs, formats, pinTo, progress });
  let failed = 0;
  for (const [index, experiment] of experiments.entries()) {
    const outcome = await runner.run(experiment, parts[index]);
    printOutcome(outcome);
    failed += outcome.results.failures.length;
  }
  if (failed === 0) return EXIT.done;
  progress.notice(`${plural(failed, "point")} failed. Add --resume to try only what is missing.`);
  return EXIT.failed;
}
