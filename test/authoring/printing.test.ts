import { writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { PrintLog } from "../../experiments/engines/trial/print-log.js";
import { repro, scratch } from "../support/cli.js";
import { ownSet } from "../support/own-set.js";

test("a log keeps the first and the last lines, and counts the rest", () => {
  const keepsEnds = fc.property(fc.nat(200), (count) => {
    const log = new PrintLog();
    const all = Array.from({ length: count }, (_, index) => `é${index}`);
    for (const line of all) log.add("run", line);
    const ends = [...all.slice(0, 40), `... ${count - 60} more in the run`, ...all.slice(-20)];
    expect(new PrintLog(log.buffer).lines()).toEqual(count <= 60 ? all : ends);
  });
  fc.assert(keepsEnds, { seed: 1 });
});

test("a real thread's last words outlast its failure", { timeout: 60_000 }, async () => {
  const folder = scratch();
  const body = 'console.log("call", ++calls);\nif (calls === 3) throw new Error("boo");';
  writeFileSync(join(folder, "mine.ts"), ownSet({ top: "let calls = 0;", body }));
  const flags = "--impl ./mine.ts --threads 1 --prefill 0 --repeats 1 --duration 1s".split(" ");
  const { status, stderr } = await repro(folder, "run", ...flags);
  expect(status).toBe(1);
  expect(stderr).toMatch(/\[thread 0, [^\]]+\] mine\.ts:5: call 3\nFailed: .*boo \(mine\.ts:6\)/);
});
