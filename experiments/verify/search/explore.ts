// Spends a number of schedules on a target: first on many scenarios with one preemption, which is
// enough for most faults; then on fewer, up to the bound; then on larger ones, at random.

import { Random } from "../../base/random.js";
import { Machine } from "../machine/machine.js";
import type { Shadow } from "../machine/shadow.js";
import { drawScenario, type Scenario } from "../target/scenario.js";
import type { Target } from "../target/target.js";
import { exhaust } from "./exhaustive.js";
import { sample } from "./pct.js";
import { type Counterexample, Tally } from "./search.js";

export interface Bounds {
  /** The most to run, in all. */
  readonly schedules: number;
  readonly preemptions: number;
  readonly seed: number;
}

export const DEFAULT_BOUNDS: Bounds = { schedules: 60_000, preemptions: 2, seed: 1 };

/** What one stage of the search covered. */
export interface Coverage {
  /** The bound of an exhaustive stage. A random stage has none. */
  readonly preemptions: number | undefined;
  readonly tally: Tally;
  scenarios: number;
  /** Scenarios with schedules within the bound that were not run. */
  cutShort: number;
  maxThreads: number;
  /** By the threads of one scenario, together. */
  maxCalls: number;
}

export interface Exploration {
  readonly coverage: readonly Coverage[];
  readonly counterexample: Counterexample | undefined;
}

/** A shape gives the number of calls for each thread, as a digit. */
const shapes = (text: string): number[][] => text.split(" ").map((shape) => [...shape].map(Number));

const SHAPES = {
  broad: shapes("11 12 21 22 13 31 111 22 14 33"),
  deep: shapes("11 12 111 21 22"),
  random: shapes("222 33 122 333 1111 44 2222"),
};
/** Of the schedules that are left when the stage starts. */
const SHARES = { broad: 0.4, deep: 0.55 } as const;
const RANDOM_SCHEDULES_EACH = 60;
/** Setting up a scenario takes about as long as this many schedules. */
const LEAST_CHARGE = 25;
/** With one thread there is one schedule, so the scenario can be long. */
const LONE_CALLS = 40;

class Explorer {
  readonly coverage: Coverage[] = [];
  private readonly random: Random;
  left: number;

  constructor(
    private readonly target: Target,
    private readonly shadow: Shadow,
    bounds: Bounds,
  ) {
    this.random = new Random(bounds.seed);
    this.left = bounds.schedules;
  }

  *draw(from: readonly number[][]): Generator<Scenario> {
    const { target, random } = this;
    const fitting = from.filter(({ length }) => length <= target.maxThreads);
    while (true) {
      for (const shape of fitting.length > 0 ? fitting : [[LONE_CALLS]]) {
        yield drawScenario(target, shape, random);
      }
    }
  }

  /** Spends up to `budget` schedules, and at most `each` on one scenario. */
  stage(
    scenarios: Iterable<Scenario>,
    preemptions: number | undefined,
    budget: number,
    each: number,
  ): Counterexample | undefined {
    const tally = new Tally();
    const covered = { preemptions, tally, scenarios: 0, cutShort: 0, maxThreads: 0, maxCalls: 0 };
    const floor = Math.max(0, this.left - Math.ceil(budget));
    for (const scenario of scenarios) {
      if (this.left <= floor) break;
      if (covered.scenarios++ === 0) this.coverage.push(covered);
      covered.maxThreads = Math.max(covered.maxThreads, scenario.threads.length);
      covered.maxCalls = Math.max(covered.maxCalls, scenario.threads.flat().length);
      const machine = new Machine(this.target, scenario, this.shadow);
      const allowed = Math.min(Math.ceil(each), this.left - floor);
      const before = tally.schedules;
      const { counterexample, isComplete } =
        preemptions === undefined
          ? { counterexample: sample(machine, allowed, this.random, tally), isComplete: true }
          : exhaust(machine, preemptions, allowed, this.random, tally);
      if (counterexample) return counterexample;
      if (!isComplete) covered.cutShort++;
      this.left -= Math.max(LEAST_CHARGE, tally.schedules - before);
    }
    return undefined;
  }
}

/** `written` scenarios come first, and may take half of the schedules. */
export function explore(
  target: Target,
  shadow: Shadow,
  bounds: Bounds,
  written: readonly Scenario[],
): Exploration {
  const explorer = new Explorer(target, shadow, bounds);
  const { schedules, preemptions } = bounds;
  const drawn = (name: keyof typeof SHARES, bound: number): Counterexample | undefined => {
    const budget = explorer.left * SHARES[name];
    return explorer.stage(explorer.draw(SHAPES[name]), bound, budget, budget / 3);
  };
  const generated = (): Counterexample | undefined =>
    target.maxThreads === 1
      ? explorer.stage(explorer.draw([]), 0, schedules, 1)
      : (drawn("broad", Math.min(1, preemptions)) ??
        drawn("deep", preemptions) ??
        explorer.stage(explorer.draw(SHAPES.random), undefined, schedules, RANDOM_SCHEDULES_EACH));
  const half = schedules / 2;
  const counterexample =
    explorer.stage(written, preemptions, half, half / written.length) ?? generated();
  return { coverage: explorer.coverage, counterexample };
}

/** Spends all the schedules on one scenario. */
export function exploreOne(
  target: Target,
  shadow: Shadow,
  bounds: Bounds,
  scenario: Scenario,
): Exploration {
  const explorer = new Explorer(target, shadow, bounds);
  const { schedules, preemptions } = bounds;
  const counterexample = explorer.stage([scenario], preemptions, schedules, schedules);
  return { coverage: explorer.coverage, counterexample };
}
