import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { read, readCsv, repro, scratch } from "../support/cli.js";

// An operation takes some tens of cycles, so work of 20,000 leaves at most five in 100,000.
const CONFIG = `engine: sim
machine: proteus
impl: hash/lea
threads: [1, 2]
keyRange: 64
operations: 200
repeats: 2
assumptions: [{ says: No work., key: work, range: [0, 20000] }]
claims:
  - { says: It is fast., statement: fast, section: "1", bound: hash/lea, at: 1, atLeast: 20 }
  - { says: It runs., statement: runs, section: "2", bound: hash/lea, at: 1, atLeast: 1 }
`;

test("--sensitivity fills claims.csv, runs nothing twice, and is reported from the manifest", async () => {
  const folder = scratch();
  writeFileSync(join(folder, "sweep.yaml"), CONFIG);
  const first = await repro(folder, "run", "sweep.yaml", "--sensitivity", "--jobs", "1");
  expect(first.status, first.stderr).toBe(0);
  expect(first.stdout).toContain("fast (1): depends on work; holds in 2 of 8 settings");
  expect(first.stdout).toContain("runs (2): holds throughout");
  expect(readCsv(folder, "out/sweep/sim/claims.csv")).toMatchObject([
    { statement: "fast", verdict: "reproduced", holds_in: "2/8", depends_on: "work" },
    { statement: "runs", verdict: "reproduced", holds_in: "8/8", depends_on: "" },
  ]);

  const saved = async () => (await repro(folder, "store", "--json")).stdout;
  const before = await saved();
  const second = await repro(folder, "run", "sweep.yaml", "--sensitivity");
  expect([second.stdout, await saved()]).toEqual([first.stdout, before]);

  rmSync(join(folder, "out/.store"), { recursive: true });
  await repro(folder, "report");
  expect(read(folder, "out/summary.md")).toContain(
    "1 reproduced throughout, 1 depends on our assumptions",
  );
  expect(read(folder, "out/pages/sweep.html")).toContain(
    "Changing only the parameter <code>work</code>, to 20000, takes it",
  );
}, 120_000);

test("it is refused on real threads", async () => {
  const { status, stderr } = await repro(scratch(), "run", "--impl", "hash/lea", "--sensitivity");
  expect([status, stderr]).toEqual([2, expect.stringContaining("Use --engine sim")]);
});
