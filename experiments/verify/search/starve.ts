// Schedules in which the other threads do all that they can to keep one from finishing.

import type { Machine } from "../machine/machine.js";
import { STARVE } from "../machine/schedule.js";
import { TACTIC_COUNT } from "../machine/starver.js";
import type { Finding, Tally } from "./search.js";

/** Tries every tactic on each of the threads with the fewest calls, which leaves the most to rivals. */
export function starve(machine: Machine, tally: Tally): Finding {
  const { scenario } = machine;
  const fewest = Math.min(...scenario.threads.map(({ length }) => length || Infinity));
  for (let tactic = 0; tactic < TACTIC_COUNT; tactic++) {
    if (tactic > 0) tally.load(machine, { ...scenario, seed: scenario.seed + tactic });
    for (const [victim, { length }] of scenario.threads.entries()) {
      if (length !== fewest) continue;
      const counterexample = tally.run(machine, ({ step, usual }) =>
        step === 0 ? STARVE - victim : usual,
      );
      if (counterexample) return { counterexample };
    }
  }
  return {};
}
