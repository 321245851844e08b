// The tests and their verdicts under x86-TSO are those of Sewell and others, x86-TSO, 2010, and of
// Alglave, Maranget and Tautschnig, Herding Cats, 2014.

import fc from "fast-check";
import { beforeAll, expect, test } from "vitest";
import { litmusMachine, outcomesOf, outcomesOnTso } from "./litmus.js";

let machine;
beforeAll(async () => {
  machine = await litmusMachine();
});

test.each([
  ["SB", "x=1 y | y=1 x", "0|0|11", "allowed"],
  ["SB with one fence", "x=1 F y | y=1 x", "0|0|11", "allowed"],
  ["SB with forwarding", "x=1 x y | y=1 y x", "10|10|11", "allowed"],
  ["R", "x=1 y=1 | y=2 x", "|0|12", "allowed"],
  ["RWC", "x=1 | x y | y=1 x", "|10|0|11", "allowed"],
  ["n6", "x=1 x y | y=2 x=2", "10||12", "allowed"],
  ["SB with fences", "x=1 F y | y=1 F x", "0|0|11", "forbidden"],
  ["SB with ordered stores", "x:1 y | y:1 x", "0|0|11", "forbidden"],
  ["SB with swaps", "x~1 y | y~1 x", "00|00|11", "forbidden"],
  ["R with a fence", "x=1 y=1 | y=2 F x", "|0|12", "forbidden"],
  ["RWC with a fence", "x=1 | x y | y=1 F x", "|10|0|11", "forbidden"],
  ["MP", "x=1 y=1 | y x", "|10|11", "forbidden"],
  ["LB", "x y=1 | y x=1", "1|1|11", "forbidden"],
  ["S", "x=2 y=1 | y x=1", "|1|21", "forbidden"],
  ["2+2W", "x=1 y=2 | y=1 x=2", "||11", "forbidden"],
  ["WRC", "x=1 | x y=1 | y x", "|1|10|11", "forbidden"],
  ["IRIW", "x=1 | y=1 | x y | y x", "||10|10|11", "forbidden"],
  ["CoRR", "x=1 | x x", "|10|10", "forbidden"],
  ["n5", "x=1 x | x=2 x", "2|1|10", "forbidden"],
])("%s: in %s, %s is %s", (_name, program, outcome, verdict) => {
  const outcomes = outcomesOf(machine, program);
  expect(outcomes.has(outcome)).toBe(verdict === "allowed");
  expect(outcomes).toEqual(outcomesOnTso(program));
});

test("any short program has exactly the outcomes that the abstract machine gives it", () => {
  const step = fc.constantFrom(..."x y x y x=1 x=2 y=1 y=2 x=3 y:3 x~3 F".split(" "));
  const thread = (maxLength: number) =>
    fc.array(step, { minLength: 2, maxLength }).map((steps) => steps.join(" "));
  const programs = fc.oneof(
    fc.tuple(thread(4), thread(4)),
    fc.tuple(thread(2), thread(2), thread(2)),
  );
  fc.assert(
    fc.property(programs, (threads) => {
      const text = threads.join(" | ");
      expect(outcomesOf(machine, text)).toEqual(outcomesOnTso(text));
    }),
    { seed: 1, numRuns: 150 },
  );
});

test("a preemption is tried on both sides of a load that a late commit would change", () => {
  // Thread 0's store is passed over twice, and commits before thread 1's store to y.
  const program = "x=1 y F y | y:1 x x y=2";
  expect(outcomesOf(machine, program, 2)).toContain("01|00|12");
  expect(outcomesOf(machine, program, 2)).toEqual(outcomesOf(machine, program, 2, false));
});
