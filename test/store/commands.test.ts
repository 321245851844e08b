// The store from the command line, on the real engines.

import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterEach, expect, test, vi } from "vitest";
import { packageRoot } from "../../experiments/paths.js";
import { readCached, writeCached } from "../../experiments/wasm/cache.js";
import { read, repro, scratch, start } from "../support/cli.js";
import { runFiles, storeFiles } from "../support/store.js";

const SWEEP =
  "impl: hash/lea\nengine: sim\nthreads: 2\nkeyRange: 64\noperations: 200\nrepeats: 1\n";

afterEach(() => vi.unstubAllEnvs());

test("a simulated figure run a second time does no trial, and gives the same bytes", async () => {
  const folder = scratch();
  const figure = [
    "figure-2.11",
    "--engine",
    "sim",
    "--quick",
    "--threads",
    "1,4",
    "--key-range",
    "256",
  ];
  const state = () => [
    runFiles(join(folder, "out/shalev/figure-2.11/sim")),
    storeFiles(join(folder, "out")).map((file) => read(file)),
  ];
  const first = await repro(folder, ...figure);
  const before = state();
  const second = await repro(folder, ...figure);
  expect([first.status, second.status]).toEqual([0, 0]);
  expect(second.stderr).toContain("reusing 8 saved trials; 0 to run.");
  expect(second.stdout).toBe(first.stdout);
  expect(state()).toEqual(before);
});

test("a/sweep.yaml survives b/sweep.yaml, for compare and report, until it is cleared", async () => {
  const folder = scratch();
  let last;
  for (const [name, seed] of [
    ["a", 1],
    ["b", 2],
  ]) {
    mkdirSync(join(folder, name));
    writeFileSync(join(folder, name, "sweep.yaml"), `${SWEEP}seed: ${seed}`);
    last = await repro(folder, "run", `${name}/sweep.yaml`);
  }
  const [, kept] = /is kept in (\S+)/.exec(last.stderr);
  const [compared, reported] = await Promise.all([
    repro(folder, "compare", kept, "out", "--threshold", "90%"),
    repro(folder, "report", kept),
  ]);
  expect(compared.stdout).toContain("1 the same");
  expect(reported.status).toBe(0);
  expect((await repro(folder, "store", "--clear")).stdout).toContain(
    `${kept}\n    repro run a/sweep.yaml`,
  );
  expect(readdirSync(join(folder, "out/sweep/sim/.kept"))).toEqual([]);
});

test.runIf(process.platform === "linux").each([
  ["its modules compiled", () => process.env],
  ["nothing compiled", () => ({ ...process.env, REPRO_CACHE: scratch() })],
])("`ulimit -v` is named as the cause, with %s", async (_what, env) => {
  const cwd = scratch();
  writeFileSync(join(cwd, "sweep.yaml"), SWEEP);
  const words = [process.execPath, join(packageRoot, "bin/repro.js"), "run", "sweep.yaml"];
  const script = ["-c", 'ulimit -v 4000000; exec "$@"', "sh", ...words];
  const { status, stderr } = await start("sh", script, { cwd, env: env() }).done;
  expect(status).toBe(1);
  expect(stderr).toContain("`ulimit -v` limits this process to 3.8 GiB");
  expect(stderr).not.toMatch(/^\s+at |Failed:/m);
  expect(runFiles(join(cwd, "out/sweep/sim"))).toEqual({});
});

test("a cached module that is changed, cut short or misnamed is not believed", () => {
  const cache = scratch();
  vi.stubEnv("REPRO_CACHE", cache);
  // A module whose one global is 7.
  const binary = Buffer.from("0061736d010000000606017f0041070b", "hex");
  writeCached("one", binary);
  expect(readCached("one", expect.unreachable)).toEqual(binary);
  const file = join(cache, readdirSync(cache)[0]);
  const sound = readFileSync(file);
  const changed = sound.with(binary.length - 2, 8);
  expect(WebAssembly.validate(changed)).toBe(true);

  const onDamage = vi.fn();
  for (const bytes of [changed, binary, Buffer.alloc(0)]) {
    writeFileSync(file, bytes);
    expect(readCached("one", onDamage)).toBeUndefined();
  }
  writeFileSync(file.replace(/one(?=[^/]*$)/, "other"), sound);
  expect(readCached("other", onDamage)).toBeUndefined();
  expect(onDamage).toHaveBeenCalledTimes(4);
});
