// The `options` key: the settings that an implementation, a workload or a policy declares.

import { z } from "zod";
import { implementations, policies, workloads } from "../catalog/index.js";
import { findName } from "../text/names.js";
import { parseNumber } from "../text/quantities.js";
import type { OptionSpec } from "../vocabulary/parts.js";
import { isMapping, ONE_OR_MORE, parsed } from "../yaml/fields.js";
import { type Accepts, expandList } from "../yaml/lists.js";

const DECLARED = [...implementations, ...workloads, ...policies].flatMap(({ options }) =>
  Object.entries(options ?? {}),
);

export const OPTION_NAMES: readonly string[] = [...new Set(DECLARED.map(([name]) => name))];

export function fitsOption(spec: OptionSpec, value: unknown): boolean {
  if (spec.kind === "choice") return findName(String(value), spec.choices) !== undefined;
  if (typeof value !== "number" || value < spec.min || value > spec.max) return false;
  if (spec.kind === "number") return true;
  return Number.isInteger(spec.kind === "integer" ? value : Math.log2(value));
}

/** The options of a user's own algorithm are not known yet, so they may be any number. */
function acceptsOf(written: string): Accepts {
  const name = findName(written, OPTION_NAMES);
  const specs = DECLARED.filter(([known]) => known === name).map(([, spec]) => spec);
  return (value) =>
    specs.length === 0 || specs.some((spec) => fitsOption(spec, parseNumber(value) ?? value));
}

/** Checked once it is known whose option it is. */
export const optionValue = parsed(
  (input) => parseNumber(input) ?? String(input),
  "a number or a name",
);

const values = z
  .array(optionValue)
  .min(1, { error: "is an empty list." })
  .meta({ [ONE_OR_MORE]: true });

export const optionsSchema = z.preprocess(
  (input, context) => {
    if (!isMapping(input)) return input;
    const lists = Object.entries(input).map(([name, given]) => [
      name,
      expandList(given, acceptsOf(name), context, name),
    ]);
    return Object.fromEntries(lists);
  },
  z.record(z.string(), values),
);

/** What to say of a key that is really an option. */
export function misplacedOption(written: string): string | undefined {
  const name = findName(written, OPTION_NAMES);
  return name && `is an option. Put it under options, as in "options: { ${name}: ... }".`;
}
