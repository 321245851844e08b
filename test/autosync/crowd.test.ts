// Without jitter, simulated threads keep perfect step, so they fall into livelocks that real threads,
// and the verifier's fair scheduler, break by chance. Every trial that ends is also audited.

import { expect, test } from "vitest";
import { loadMachine } from "../../experiments/engines/sim/machine/machine-file.js";
import { Simulator } from "../../experiments/engines/sim/trial.js";
import { simulatedTrial } from "../support/trials.js";

const OPERATIONS = 3200;
const tinyTree = {
  policy: "none",
  threads: 32,
  operations: OPERATIONS,
  keyRange: 24,
  prefill: 12,
  mix: { insert: 50, delete: 50 },
};

async function crowd(impl, options = {}, seed = 1) {
  const simulator = new Simulator({
    machine: { ...loadMachine("sun-32").spec, jitter: 0 },
    memoryBytes: 2 ** 24,
    profile: false,
    livelockSteps: 2 ** 22,
  });
  return simulator.run(await simulatedTrial({ ...tinyTree, impl, options }, seed)).counts;
}

test.each(["bst/auto", "avl/logical-ordering"])("32 threads finish on a tiny %s", async (impl) => {
  const counts = await crowd(impl);
  expect(counts.operations).toBe(OPERATIONS);
  expect(counts.retries).toBeGreaterThan(0);
});

// One such cycle, reasoned:
// A   deletes a node with two children: reads down to its successor, and locks both
// B   has read through that node, and locks one between the two
// A   fails validation on B's node; B fails on A's; both unlock and start again
test("with the draft's unlimited restarts, they keep failing each other", async () => {
  // Most seeds meet the livelock on this machine, and any change of timing alters which.
  let seed = 0;
  let outcome;
  do outcome = await crowd("bst/auto", { restartLimit: 1e9 }, ++seed).catch((error) => error);
  while (!(outcome instanceof Error) && seed < 12);
  expect(outcome.message).toContain("livelock");
  expect((await crowd("bst/auto", {}, seed)).operations).toBe(OPERATIONS);
});
