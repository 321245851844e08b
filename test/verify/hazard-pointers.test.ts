// Each step of the hazard-pointer protocol is needed, and the verifier sees it go.

import { expect, test } from "vitest";
import { expectFailure, mutant } from "./support.js";

const FAULTS = [
  [
    "a node that is announced but not checked again",
    "stack/treiber",
    ["memory/reclaim.ts", "return link.load() === node;", "return true;"],
  ],
  [
    "an announcement that a later load may overtake",
    "stack/treiber",
    ["memory/hazards.ts", "slot).store(block);", "slot).storeRelease(block);"],
  ],
  [
    "one slot for both a node and the one before it",
    "list/lock-free",
    ["list/michael.ts", "slot ^= 1;", ""],
  ],
  [
    "a first item that is read unprotected",
    "queue/michael-scott",
    ["queue/michael-scott-reclaimed.ts", "protectUnchecked<Cell>(1, first);", ""],
  ],
] as const;

test.each(FAULTS)("%s, in %s", async (_fault, id, edit) => {
  const options = { reclaim: "hazard-pointers" };
  const { property } = await expectFailure(id, { ...mutant(edit), options });
  // The node is used after it is freed, or beside its reuse.
  expect(property).toMatch(/^(memory|race)$/);
});
