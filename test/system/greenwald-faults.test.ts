// What the thesis describes without measuring. Each passes as it stands, and fails once it is broken.

import { expect, test } from "vitest";
import { expectFailure, expectPass, mutant } from "../verify/support.js";

const FAULTS = [
  {
    name: "a thread starves if its requests for help are ignored",
    impl: "array/wait-free",
    edits: [["dcas/transactions/wait-free.ts", "this.serveNextRequest();", ""]],
    scenario: "addToBoth(0,1) | addToBoth(1,2)",
    breaks: ["wait-free"],
  },
  {
    name: "a thread that never sees who beat it must ask everybody",
    impl: "array/wait-free",
    edits: [["dcas/transactions/wait-free.ts", "hasJustLost && !hasAskedAll", "false"]],
    scenario: "addToBoth(0,1) | addToBoth(1,2)",
    breaks: ["wait-free"],
  },
  {
    name: "an elected helper must pin the log, or its thread reuses it",
    impl: "array/roll-back",
    options: { takeover: "election", domains: 1 },
    edits: [["dcas/transactions/election.ts", "pins + change", "pins"]],
    scenario: "addToBoth(0,1) addToBoth(1,2) | addToBoth(0,2)",
    breaks: ["race", "linearizable", "opaque"],
  },
  {
    name: "a unique ID must not be reused while an operation holds it",
    impl: "list/unique-id",
    edits: [
      ["list/unique-id.ts", "this.drop(id, isDone ? 2 : 1);", "if (isDone) this.ids.give(id);"],
      ["list/unique-id.ts", "this.drop(id, 1);", ""],
      ["list/unique-id.ts", "id === null || id.references.load() === 1", "true"],
    ],
    scenario: "insert(1) / insert(2) | delete(1) find(3) / find(1) find(2)",
    breaks: ["linearizable"],
  },
  {
    name: "an operation must help to finish a resize before it uses the new array",
    impl: "hash/versioned-resizable",
    options: { resizing: "helping" },
    edits: [
      [
        "hash/versioned-resizable/moving.ts",
        "if (RESIZING_HELPING) this.moveAll(buckets, successor);",
        "",
      ],
    ],
    scenario: "insert(1) / insert(2) | find(1) /",
    breaks: ["linearizable"],
  },
  {
    name: "a key that is in both arrays must be deleted from both",
    impl: "hash/versioned-resizable",
    options: { resizing: "both-arrays" },
    edits: [["hash/versioned-resizable/moving.ts", "!(isInOld && isInNew)", "true"]],
    scenario: "insert(1) / insert(2) | delete(1) / find(1)",
    breaks: ["linearizable"],
  },
  {
    name: "a private copy must not replace a table that has changed",
    impl: "hash/versioned-resizable",
    options: { resizing: "one-version" },
    edits: [
      [
        "hash/versioned-resizable/copying.ts",
        "header.buckets, version, old,",
        "header.buckets, header.version.load(), old,",
      ],
    ],
    scenario: "insert(1) / insert(2) | delete(1) / find(1) find(2)",
    breaks: ["linearizable"],
  },
  {
    name: "undoing a step must add 7 to the version, and not take 1 off",
    impl: "list/doubly-roll-back",
    edits: [["list/doubly-roll-back.ts", "versionAfter(version, STEP_BACK)", "version - 1"]],
    scenario: "/ insert(1) | insert(2) / find(1) find(2)",
    breaks: ["deadlock", "linearizable", "invariant"],
  },
  {
    name: "an update must learn from its record whether it was finished or undone",
    impl: "list/doubly-hybrid",
    edits: [["list/doubly-hybrid.ts", "record.isDone.loadAcquire() === 1", "true"]],
    scenario: "/ insert(1) | find(1) / find(1)",
    breaks: ["linearizable"],
  },
  ...["one", "two"].map((counts) => ({
    name: `with ${counts} count(s), a node must not return while an operation may hold it`,
    impl: "list/versioned-returning",
    options: { counts },
    edits: [["type-stable/returning-pool.ts", "this.countOf(phase + 1).load() !== 0", "false"]],
    scenario: "insert(1) insert(2) / find(2) | delete(1) find(1) /",
    breaks: ["memory"],
  })),
];

test.each(FAULTS)("$name", async ({ impl, options, edits, scenario, breaks }) => {
  const setting = { options: { dcas: "instruction", ...options }, scenario, schedules: 4000 };
  await expectPass(impl, setting);
  expect(breaks).toContain(
    (await expectFailure(impl, { ...setting, ...mutant(...edits) })).property,
  );
});

test("a timestamp that is never stolen holds the others up for good, whatever K", async () => {
  const setting = {
    policy: "timestamp",
    options: { stallMultiple: 4 },
    scenario: "increment() | increment()",
  };
  const patient = ["policy/advised.ts", "++round < PATIENCE && ", ""];
  await expectPass("counter/cas", { ...setting, ...mutant(patient) });
  const neverSteals = ["policy/timestamp.ts", "u64(age) <= multiple * interval", "true"];
  const failure = await expectFailure("counter/cas", {
    ...setting,
    ...mutant(patient, neverSteals),
  });
  expect(failure.property).toBe("lock-free");
});

test.each([
  "stack/treiber",
  "queue/michael-scott",
  "list/lock-free",
  "list/versioned",
  "hash/split-ordered",
  "array/roll-forward",
])("%s is merely lock-free, and the adversary of wait-freedom starves it", async (id) => {
  const failure = await expectFailure(id, { guarantees: ["wait-free"], schedules: 4000 });
  expect(failure.property).toBe("wait-free");
  expect(failure.schedule).toMatch(/^0:starve\d/);
});
