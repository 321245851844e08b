// Makes a counterexample small: drops every call, and every departure from the usual schedule,
// without which the same property can still be broken.

import { Random } from "../../base/random.js";
import { Machine } from "../machine/machine.js";
import { follow } from "../machine/scheduler.js";
import type { Shadow } from "../machine/shadow.js";
import type { Scenario } from "../target/scenario.js";
import type { Target } from "../target/target.js";
import { exhaust } from "./exhaustive.js";
import { type Counterexample, Tally } from "./search.js";

const SCHEDULES = { each: 1500, total: 20_000 } as const;
const MAX_PREEMPTIONS = 3;

/** The scenario with one thing fewer, in every way. Threads keep their numbers, and so their roles. */
function* smaller(scenario: Scenario): Generator<Scenario> {
  const { setup, threads, after } = scenario;
  if (threads.length > 1 && threads.at(-1)?.length === 0) {
    yield { ...scenario, threads: threads.slice(0, -1) };
  }
  for (const index of after.keys()) yield { ...scenario, after: after.toSpliced(index, 1) };
  for (const [id, calls] of threads.entries()) {
    for (const index of calls.keys()) {
      yield { ...scenario, threads: threads.with(id, calls.toSpliced(index, 1)) };
    }
  }
  for (const index of setup.keys()) yield { ...scenario, setup: setup.toSpliced(index, 1) };
  // A call that only prepares the ground is easier to read in the setup.
  for (const [id, [first, ...rest]] of threads.entries()) {
    if (first) yield { ...scenario, setup: [...setup, first], threads: threads.with(id, rest) };
  }
}

export function shrink(target: Target, shadow: Shadow, found: Counterexample): Counterexample {
  const tally = new Tally();
  const random = new Random(1);
  let best = found;
  const accept = (candidate: Counterexample | undefined): boolean => {
    if (candidate?.violation.property !== found.violation.property) return false;
    best = candidate;
    return true;
  };
  const search = (machine: Machine): Counterexample | undefined => {
    const bound = Math.min(best.schedule.length, MAX_PREEMPTIONS);
    const budget = Math.min(SCHEDULES.each, SCHEDULES.total - tally.schedules);
    return exhaust(machine, bound, budget, random, tally).counterexample;
  };
  const stillFails = (scenario: Scenario): boolean => {
    const machine = new Machine(target, scenario, shadow);
    return accept(tally.run(machine, follow(best.schedule))) || accept(search(machine));
  };
  while ([...smaller(best.scenario)].some(stillFails));

  const machine = new Machine(target, best.scenario, shadow);
  tally.schedules = 0;
  const simplest = search(machine);
  if (simplest && simplest.schedule.length < best.schedule.length) accept(simplest);
  for (let index = best.schedule.length - 1; index >= 0; index--) {
    accept(tally.run(machine, follow(best.schedule.toSpliced(index, 1))));
  }
  return best;
}
