import { expect, test } from "vitest";
import { planText } from "../support/plans.js";

test.each([
  ["impl: pair/dcas\noptions: { dcas: llp-scp }", /:2:\d+ .*llp-scp/],
  ["impl: list/versioned\noptions: { dcas: os-roll-back }", /:2:\d+ .*os-roll-back/],
  ["impl: rbtree/tl2\noptions: { clock: hardware }", /:2:\d+ .*hardware/],
  ["impl: array/tl2-hybrid\noptions: { hardware: commit }", /:2:\d+ .*commit/],
  ["impl: rbtree/tl2-hybrid", /:1:\d+ rbtree\/tl2-hybrid/],
])("real threads refuse %j in a line that names the simulator", (config, blamed) => {
  const line = new RegExp(`^\\S*${blamed.source} needs the simulator: use --engine sim\\.$`);
  expect(() => planText(config)).toThrow(line);
  expect(planText(`${config}\nengine: sim`).points.length).toBeGreaterThan(0);
});
