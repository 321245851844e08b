// Every schedule of a scenario up to a number of preemptions, those with fewer first (Musuvathi
// and Qadeer, Iterative Context Bounding, 2007). Halting a thread counts as a preemption.
//
// To preempt a thread before an access that conflicts with no other thread's is the same as to
// preempt it at its next access. So such a schedule is put aside, and only run if some later
// execution shows the word to be contended after all.

import type { Random } from "../../base/random.js";
import type { Machine } from "../machine/machine.js";
import {
  ANY_GRAIN,
  type Departure,
  follow,
  HALT,
  includes,
  type Strategy,
} from "../machine/scheduler.js";
import type { Counterexample, Tally } from "./search.js";

/** A schedule, as its last departure and the schedule before that. */
interface Branch extends Departure {
  readonly parent: Branch | undefined;
  readonly preemptions: number;
}

export interface Exhaustion {
  readonly counterexample: Counterexample | undefined;
  /** Whether every schedule within the bound was run. */
  readonly isComplete: boolean;
}

/** Keeps a search of a long scenario within about 200 MB. */
const MAX_BRANCHES = 3_000_000;

function scheduleOf(branch: Branch | undefined): Departure[] {
  const schedule: Departure[] = [];
  for (let at = branch; at !== undefined; at = at.parent) schedule.push(at);
  return schedule.reverse();
}

export function exhaust(
  machine: Machine,
  bound: number,
  maxSchedules: number,
  random: Random,
  tally: Tally,
): Exhaustion {
  const { shadow } = machine;
  const threadCount = machine.scenario.threads.length;
  const due = Array.from({ length: bound + 1 }, (): Branch[] => []);
  const putAside = new Map<number, Branch[]>();
  let waiting = 0;
  let hasDropped = false;
  let parent: Branch | undefined;

  const add = (step: number, to: number, cost: number, grain: number): void => {
    const preemptions = (parent?.preemptions ?? 0) + cost;
    if (preemptions > bound) return;
    if (waiting >= MAX_BRANCHES) {
      hasDropped = true;
      return;
    }
    waiting++;
    const branch = { step, to, parent, preemptions };
    if (grain === ANY_GRAIN || shadow.isContended(grain)) due[preemptions]?.push(branch);
    else if (putAside.get(grain)?.push(branch) === undefined) putAside.set(grain, [branch]);
  };

  const branchOut: Strategy = (decision) => {
    const { step, usual, isFree, grain } = decision;
    if (!isFree && (parent?.preemptions ?? 0) === bound) return usual;
    for (let thread = 0; thread < threadCount; thread++) {
      if (thread !== usual && includes(decision.ready, thread))
        add(step, thread, isFree ? 0 : 1, grain);
    }
    if (decision.mayInsist) add(step, decision.current, 1, grain);
    if (decision.mayHalt) add(step, HALT, 1, grain);
    return usual;
  };

  const recall = (): void => {
    for (const [grain, branches] of putAside) {
      if (!shadow.isContended(grain)) continue;
      for (const branch of branches) due[branch.preemptions]?.push(branch);
      putAside.delete(grain);
    }
  };

  for (let run = 0; run < maxSchedules; run++) {
    const counterexample = tally.run(machine, follow(scheduleOf(parent), branchOut));
    if (counterexample) return { counterexample, isComplete: false };
    if (!due[parent?.preemptions ?? 0]?.length) recall();
    const branches = due.find(({ length }) => length > 0);
    if (branches === undefined) return { counterexample, isComplete: !hasDropped };
    // In random order, so that a search that is cut short has sampled the whole of the scenario.
    const index = random.below(branches.length);
    parent = branches[index];
    branches[index] = branches.at(-1) as Branch;
    branches.pop();
    waiting--;
  }
  return { counterexample: undefined, isComplete: false };
}
