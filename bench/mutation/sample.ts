// Which mutants there are, and under which settings each is tried.

import { createHash } from "node:crypto";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { implsRoot } from "../../experiments/base/paths.js";
import type { Variant } from "../../experiments/vocabulary/checks.js";
import { type Mutant, mutantsOf } from "./operators.js";

/** An entry of `repro verify --json`. */
export interface Baseline extends Variant {
  readonly impl: string;
  readonly reached?: Readonly<Record<string, readonly number[]>>;
  readonly unreached?: readonly { readonly file: string; readonly line: number }[];
}

export interface Subject extends Mutant {
  /** Those that reach its line, or else those that compile it. */
  readonly settings: readonly Baseline[];
}

/** These drive the algorithms, or do nothing but delay a thread. */
const NOT_MUTATED = /^(harness|workloads|policy)\//;

export const digest = (text: string): string => createHash("sha256").update(text).digest("hex");

/** Those that reach most of the file come first, and each implementation's best before any's second. */
function inOrderOfPromise(settings: readonly Baseline[], file: string): Baseline[] {
  const extent = ({ reached }: Baseline): number => reached?.[file]?.length ?? 0;
  const sorted = settings.toSorted((a, b) => extent(b) - extent(a));
  const rank = (setting: Baseline): number =>
    sorted.filter(({ impl }) => impl === setting.impl).indexOf(setting);
  return sorted.toSorted((a, b) => rank(a) - rank(b));
}

/** Every mutant of a statement that some setting compiles, in the order that the seed gives. */
export function shuffledMutants(baseline: readonly Baseline[], seed: number): Subject[] {
  const files = new Set(baseline.flatMap(({ reached = {} }) => Object.keys(reached)));
  const subjects = [...files]
    .filter((file) => !NOT_MUTATED.test(file) && existsSync(join(implsRoot, file)))
    .flatMap((file) => mutantsOf(file, readFileSync(join(implsRoot, file), "utf8")))
    .flatMap((mutant) => {
      const { file, line } = mutant;
      const reaching = baseline.filter(({ reached }) => reached?.[file]?.includes(line));
      const compiling = baseline.filter(({ unreached }) =>
        unreached?.some((other) => other.file === file && other.line === line),
      );
      const settings = inOrderOfPromise(reaching.length > 0 ? reaching : compiling, file);
      return settings.length > 0
        ? { ...mutant, settings, key: digest(`${seed} ${mutant.id}`) }
        : [];
    });
  return subjects.sort((a, b) => (a.key < b.key ? -1 : 1));
}
