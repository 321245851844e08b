// Imports within experiments/ go one way, as docs/architecture.md says.

import { readdirSync } from "node:fs";
import { dirname, join, sep } from "node:path";
import { expect, test } from "vitest";
import { packageRoot } from "../experiments/paths.js";
import { read } from "./support/cli.js";

const ORDER = [
  ["errors", "limits", "paths", "processors", "text", "statistics"],
  ["catalog", "wasm", "point"],
  ["config", "plan", "engines", "results", "store", "claims", "sensitivity", "output", "run"],
  ["report", "compare", "cluster", "verify", "validate", "calibrate", "starter", "index"],
].flat();

const root = join(packageRoot, "experiments");
const partOf = (file) => file.split(sep)[0].replace(/\.[jt]s$/, "");
const files = readdirSync(root, { recursive: true }).filter((file) => file.endsWith(".ts"));

test("every part has its place in the order", () => {
  expect(new Set(files.map(partOf))).toEqual(new Set(ORDER));
});

test("no part imports a later one", () => {
  const backwards = files.flatMap((file) =>
    [...read(root, file).matchAll(/(import type |import\(|import )[^;"]*"(\.[^"]+)"/g)]
      // The registry's entries name their checks, but load none until the verifier asks.
      .filter(([, how]) => partOf(file) !== "catalog" || how === "import ")
      .map(([, , path]) => join(dirname(file), path))
      .filter((target) => ORDER.indexOf(partOf(target)) > ORDER.indexOf(partOf(file)))
      .map((target) => `${file} imports ${target}`),
  );
  expect(backwards).toEqual([]);
});
