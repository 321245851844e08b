// The verifier as a function.

import { InputError } from "../base/errors.js";
import type { History } from "../vocabulary/history.js";
import type { Guarantee, Implementation } from "../vocabulary/parts.js";
import { Machine } from "./machine/machine.js";
import { formatSchedule, parseSchedule } from "./machine/schedule.js";
import { follow } from "./machine/scheduler.js";
import { Shadow } from "./machine/shadow.js";
import { type TraceLine, Tracer } from "./machine/tracer.js";
import {
  type Bounds,
  type Coverage,
  DEFAULT_BOUNDS,
  explore,
  exploreOne,
} from "./search/explore.js";
import { shrink } from "./search/shrink.js";
import { Undecided } from "./target/judge.js";
import { checkScenario, formatScenario, parseScenario, type Scenario } from "./target/scenario.js";
import { loadTarget, type Setting, type Target } from "./target/target.js";

export interface VerifyOptions extends Setting, Partial<Bounds> {
  /** Explore this scenario alone. */
  readonly scenario?: string | undefined;
  /** With `scenario`: run this schedule alone. */
  readonly schedule?: string | undefined;
  /** False reports a failure as it was found, which is quicker. */
  readonly shrink?: boolean | undefined;
}

export interface Failure {
  /** A guarantee, an event check's name, "invariant", "memory", "deadlock" or "livelock". */
  readonly property: string;
  readonly message: string;
  /** These three, given as options, replay it. */
  readonly scenario: string;
  readonly schedule: string;
  readonly seed: number;
  readonly history: History;
  readonly trace: readonly TraceLine[];
}

export interface Outcome {
  readonly verdict: "pass" | "fail" | "unknown";
  /** What was checked, beyond the audit and the use of memory. */
  readonly properties: readonly (Guarantee | string)[];
  readonly schedules: number;
  readonly coverage: readonly Coverage[];
  readonly failure?: Failure;
  /** Why the verdict is unknown. */
  readonly reason?: string;
  /** The steps of a replayed schedule that passed. */
  readonly trace?: readonly TraceLine[];
}

/** One for the process: a search never awaits, and memories are slow to be collected. */
let shadow: Shadow | undefined;

function replay(
  target: Target,
  memory: Shadow,
  scenario: Scenario,
  text: string,
): Partial<Outcome> {
  const tracer = new Tracer(memory);
  const wanted = parseSchedule(text);
  const machine = new Machine(target, scenario, memory, tracer);
  const { violation, history, schedule: ran } = machine.run(follow(wanted));
  const [schedule, trace] = [formatSchedule(ran), tracer.lines];
  if (violation === undefined) {
    if (schedule === formatSchedule(wanted)) return { trace };
    throw new InputError(
      `The schedule ${text} does not fit this scenario, which took ${schedule}. If the source has changed, leave out --schedule to explore the scenario again.`,
    );
  }
  const { property, message } = violation;
  const where = { scenario: formatScenario(scenario), schedule, seed: scenario.seed };
  return { verdict: "fail", failure: { property, message, ...where, history, trace } };
}

function search(target: Target, memory: Shadow, options: VerifyOptions): Partial<Outcome> {
  const bounds = {
    schedules: options.schedules ?? DEFAULT_BOUNDS.schedules,
    preemptions: options.preemptions ?? DEFAULT_BOUNDS.preemptions,
    seed: options.seed ?? DEFAULT_BOUNDS.seed,
  };
  const read = (text: string): Scenario => parseScenario(text, bounds.seed);
  const only = options.scenario === undefined ? undefined : read(options.scenario);
  if (only) checkScenario(target, only);
  if (only && options.schedule !== undefined) {
    return { schedules: 1, ...replay(target, memory, only, options.schedule) };
  }
  // A workload's scenarios may have more threads than this implementation allows.
  const fits = ({ threads }: Scenario): boolean => threads.length <= target.maxThreads;
  const { coverage, counterexample } = only
    ? exploreOne(target, memory, bounds, only)
    : explore(target, memory, bounds, target.scenarios.map(read).filter(fits));
  const schedules = coverage.reduce((sum, { tally }) => sum + tally.schedules, 0);
  if (counterexample === undefined) return { coverage, schedules };
  const { scenario, schedule } =
    options.shrink === false ? counterexample : shrink(target, memory, counterexample);
  const replayed = replay(target, memory, scenario, formatSchedule(schedule));
  if (!replayed.failure) throw new Error(`A failure did not recur: ${counterexample.violation}`);
  return { coverage, schedules, ...replayed };
}

/**
 * Explores the schedules of one implementation, which need not be in the registry. The same
 * arguments give the same outcome. `module` is its build, if the caller has that already.
 */
export async function verify(
  implementation: Implementation,
  options: VerifyOptions = {},
  module?: WebAssembly.Module,
): Promise<Outcome> {
  const target = await loadTarget(implementation, options, module);
  const names = target.eventChecks.map(([name]) => name);
  const properties = [...new Set([target.consistency, ...target.guarantees, ...names])];
  const passed: Outcome = { verdict: "pass", properties, schedules: 0, coverage: [] };
  shadow ??= new Shadow();
  try {
    return { ...passed, ...search(target, shadow, options) };
  } catch (error) {
    if (!(error instanceof Undecided)) throw error;
    return { ...passed, verdict: "unknown", reason: error.message };
  }
}
