// Races, missing barriers, livelocks and rare random choices, each beside the design that cures it.

import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { formatOutcome } from "../../experiments/verify/report.js";
import { plainSet } from "./fixtures.js";
import { expectFailure, expectPass, mutant } from "./support.js";

const FILE = "test/fixtures/verify/plain-set.ts";
const lineOf = (text: string) =>
  1 +
  readFileSync(FILE, "utf8")
    .split("\n")
    .findIndex((line) => line.includes(text));
const small = { schedules: 800, drills: false };

test("a Set with no guard races, and the failure names both lines and shows both accesses", async () => {
  const options = { scenario: "insert(1) | find(1)" };
  const { property, message, trace } = await expectFailure(plainSet("none"), options);
  const [add, has] = ["this.keys.add(", "isPresent = this.keys.has("].map(
    (text) => `${FILE}:${lineOf(text)}`,
  );
  expect(property).toBe("race");
  expect(message).toBe(
    `thread 0's plain write at ${add} and thread 1's plain read at ${has} are not ordered`,
  );
  expect(trace.map(({ place }) => place)).toEqual(expect.arrayContaining([add, has]));
});

test.each([
  ["none", "race", "lock"],
  ["plain-release", "race", "fenced-release"],
  ["racy-hint", "race", "marked-hint"],
  ["peterson-without-fence", "race", "peterson"],
  ["polite", "livelock", "polite-with-backoff"],
] as const)("%s fails as a %s, and %s passes", async (wrong, property, right) => {
  const failure = await expectFailure(plainSet(wrong), small);
  expect(failure.property).toBe(property);
  await expectPass(plainSet(right), small);
});

test("a write that is marked as racy excuses no plain read of its word", async () => {
  const plain = mutant(["stack/treiber.ts", "cell.next.loadAcquire()", "cell.next.loadPlain()"]);
  const { message } = await expectFailure("stack/treiber", { ...plain, drills: false });
  expect(message).toMatch(/racy write at stack\/treiber.ts/);
  expect(message).toMatch(/plain read at stack\/treiber.ts/);
});

test("a trace says where a store was passed over", async () => {
  const { trace } = await expectFailure(plainSet("peterson-without-fence"), small);
  expect(trace.map(({ text }) => text).join()).toMatch(
    /store to wants\[.\] is still in its buffer/,
  );
});

test("threads may keep each other from finishing if they claim only obstruction-freedom", async () => {
  const scenario = "find(1) | find(1)";
  expect((await expectFailure(plainSet("polite"), { scenario })).schedule).toMatch(
    /lockstep|turns/,
  );
  const { coverage } = await expectPass(plainSet("polite-with-backoff"), { scenario });
  expect(coverage.map(({ stage }) => stage)).toEqual(["given", "lockstep"]);
  const claims = { scenario, guarantees: ["obstruction-free"], preemptions: 0 } as const;
  await expectPass(plainSet("polite"), claims);
});

test.each([1, 2, 3, 4])("a choice of one in a million is made, under seed %i", async (seed) => {
  const failure = await expectFailure(plainSet("rare-coin"), { scenario: "find(1)", seed });
  expect(failure.message).toContain("on its edge");
});

test("a pass says which lines were not reached, and which of those have a reason", async () => {
  const outcome = await expectPass(plainSet("lock"), { scenario: "find(1) | insert(1)" });
  const missed = outcome.statements.filter(({ file, isReached }) => file === FILE && !isReached);
  expect(missed.map(({ line }) => line)).toContain(lineOf("this.keys.delete("));
  expect(missed.map(({ line }) => line)).not.toContain(lineOf("this.keys.add("));
  expect(missed.filter(({ reason }) => reason)).toMatchObject([
    { line: lineOf("this.visits = 0"), reason: "no scenario has so many calls." },
  ]);
  const first = lineOf("this.keys.delete(") - 1;
  expect(formatOutcome(["set"], outcome)).toContain(`${FILE}:${first}-${first + 3},`);
});
