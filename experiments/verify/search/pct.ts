// Random schedules by probabilistic concurrency testing (Burckhardt, Kothari, Musuvathi and
// Nagarakatte, 2010): the ready thread of highest priority runs, and at a few random steps the
// running thread drops to the lowest. Only steps that touch contended words are counted.

import type { Random } from "../../base/random.js";
import type { Machine } from "../machine/machine.js";
import { HALT, includes, type Strategy } from "../machine/schedule.js";
import { ANYWHERE } from "../machine/scheduler.js";
import { MAX_THREADS } from "../machine/shadow.js";
import { isWriteIn, type Trail, threadIn, wordIn } from "../machine/trail.js";
import type { Finding, Tally } from "./search.js";

export const MAX_PRIORITY_CHANGES = 5;

const WRITTEN = 1 << MAX_THREADS;
/** By a word's low bits: the threads that have touched it in this scenario, and whether one wrote. */
const usage = new Uint16Array(2 ** 15);

function learn({ entries, length }: Trail): void {
  for (let at = 0; at < length; at++) {
    const entry = entries[at] as number;
    const use = (1 << threadIn(entry)) | (isWriteIn(entry) ? WRITTEN : 0);
    (usage[wordIn(entry) % usage.length] as number) |= use;
  }
}

function isContended(address: number): boolean {
  const users = (usage[(address >>> 2) % usage.length] as number) - WRITTEN;
  return address === ANYWHERE || (users > 0 && (users & (users - 1)) !== 0);
}

/** Samples the scenario that the machine has loaded, until the tally has spent `limit`. */
export function sample(machine: Machine, limit: number, random: Random, tally: Tally): Finding {
  usage.fill(0);
  let length = 1;
  for (let run = 0; run === 0 || tally.spent < limit; run++) {
    const byPriority = random.permutation(machine.scenario.threads.length);
    const changes = Array.from({ length: 1 + random.below(MAX_PRIORITY_CHANGES) }, () =>
      random.below(length),
    );
    const haltAt = random.below(4) === 0 ? changes[0] : undefined;
    let steps = 0;
    const strategy: Strategy = (decision) => {
      const { fork, current, ready, usual } = decision;
      if (fork !== "thread") {
        const departs = random.below(fork === "draw" ? 4 : 2) === 0;
        return departs ? random.below(32 - Math.clz32(ready)) : usual;
      }
      if (!isContended(decision.address)) return current;
      const step = steps++;
      if (step === haltAt && decision.mayHalt) return HALT;
      if (decision.mayInsist && random.below(8) === 0) return current;
      if (current >= 0 && changes.includes(step)) {
        byPriority.push(...byPriority.splice(byPriority.indexOf(current), 1));
      }
      return byPriority.find((thread) => includes(ready, thread)) as number;
    };
    const counterexample = tally.run(machine, strategy);
    if (counterexample) return { counterexample };
    learn(machine.trail);
    // A running mean, since one schedule may end early or spin for long.
    length = Math.max(1, run <= 1 ? steps : Math.round((3 * length + steps) / 4));
  }
  return {};
}
