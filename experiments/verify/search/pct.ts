// Random schedules by probabilistic concurrency testing (Burckhardt, Kothari, Musuvathi and
// Nagarakatte, 2010): the ready thread of highest priority runs, and at a few random steps the
// running thread drops to the lowest. Only steps that touch contended words are counted.

import type { Random } from "../../base/random.js";
import type { Machine } from "../machine/machine.js";
import { ANY_GRAIN, HALT, includes, type Strategy } from "../machine/scheduler.js";
import type { Counterexample, Tally } from "./search.js";

export const MAX_PRIORITY_CHANGES = 5;

export function sample(
  machine: Machine,
  schedules: number,
  random: Random,
  tally: Tally,
): Counterexample | undefined {
  let length = 1;
  for (let run = 0; run < schedules; run++) {
    const byPriority = random.permutation(machine.scenario.threads.length);
    const changes = Array.from({ length: 1 + random.below(MAX_PRIORITY_CHANGES) }, () =>
      random.below(length),
    );
    const haltAt = random.below(4) === 0 ? changes[0] : undefined;
    let steps = 0;
    const strategy: Strategy = ({ current, ready, grain, mayHalt, mayInsist }) => {
      if (grain !== ANY_GRAIN && !machine.shadow.isContended(grain)) return current;
      const step = steps++;
      if (step === haltAt && mayHalt) return HALT;
      if (mayInsist && random.below(8) === 0) return current;
      if (current >= 0 && changes.includes(step)) {
        byPriority.push(...byPriority.splice(byPriority.indexOf(current), 1));
      }
      return byPriority.find((thread) => includes(ready, thread)) as number;
    };
    const counterexample = tally.run(machine, strategy);
    if (counterexample) return counterexample;
    // A running mean, since one schedule may end early or spin for long.
    length = Math.max(1, run === 0 ? steps : Math.round((3 * length + steps) / 4));
  }
  return undefined;
}
