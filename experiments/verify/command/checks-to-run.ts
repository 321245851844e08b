// From a selection to a list of implementations and the settings to verify each under.

import { InputError } from "../../base/errors.js";
import { implementationOf, implementations, policies } from "../../catalog/index.js";
import { isOwnAlgorithm, ownAlgorithmId } from "../../catalog/own-algorithm.js";
import { optionSpecsOf } from "../../catalog/subject.js";
import { resolveOption } from "../../plan/resolve-point.js";
import { fold, resolveName } from "../../text/names.js";
import { parseNumber } from "../../text/quantities.js";
import type { Variant } from "../../vocabulary/checks.js";
import type { Guarantee, Implementation, Options } from "../../vocabulary/parts.js";
import { checkedWorkloads, type Setting, subjectFor } from "../target/target.js";

/** What to verify. Whatever is left out is as the implementations declare. */
export interface Selection {
  /** Implementations, families such as `hash`, or users' files. Empty means all. */
  readonly impls: readonly string[];
  readonly workload?: string | undefined;
  readonly policies?: readonly string[] | undefined;
  /** Each option's name, and the values to sweep. */
  readonly options?: readonly (readonly [name: string, values: readonly string[]])[] | undefined;
  readonly guarantees?: readonly Guarantee[] | undefined;
  readonly stepReclaimer?: boolean | undefined;
  /** Leaves out the declared variants. */
  readonly firstOnly?: boolean | undefined;
}

export interface Check {
  readonly impl: string;
  readonly setting: Setting & Variant;
  /** Whether it is one of several settings after an implementation's first. */
  readonly isVariant: boolean;
}

const MAX_SETTINGS = 1000;

/** A name may also be a whole family, as in `hash`, or a user's own file. */
function chooseImplementations(names: readonly string[]): readonly Implementation[] {
  if (names.length === 0) return implementations;
  const ids = implementations.map(({ id }) => id);
  const chosen = names.flatMap((name) => {
    if (isOwnAlgorithm(name)) return ownAlgorithmId(name, process.cwd());
    const family = ids.filter((id) => fold(id).startsWith(`${fold(name).replace(/\/$/, "")}/`));
    return family.length > 0 ? family : resolveName(name, ids, "implementation");
  });
  return [...new Set(chosen)].map(implementationOf);
}

/** Every combination of the values of `--option a=1,2 --option b=x`. */
function sweepOptions(
  implementation: Implementation,
  base: Variant,
  pairs: Selection["options"] = [],
): Options[] {
  const specs = optionSpecsOf(subjectFor(implementation, base));
  let sweep: Options[] = [{}];
  for (const [written, values] of pairs) {
    const name = resolveName(
      written,
      Object.keys(specs),
      `${implementation.id} option`,
      "--option:",
    );
    const spec = specs[name] as (typeof specs)[string];
    const resolved = values.map((value) =>
      resolveOption(
        name,
        spec,
        spec.kind === "choice" ? value : (parseNumber(value) ?? value),
        "--option:",
      ),
    );
    if (sweep.length * resolved.length > MAX_SETTINGS) {
      throw new InputError(`--option: that is more than the limit of ${MAX_SETTINGS} settings.`);
    }
    sweep = sweep.flatMap((options) => resolved.map((value) => ({ ...options, [name]: value })));
  }
  return sweep;
}

/** The entry's own workloads and variants, unless the selection chooses. */
function variantsOf(implementation: Implementation, selection: Selection): readonly Variant[] {
  const { workload: writtenWorkload, policies: writtenPolicies, options: swept } = selection;
  const workloads = checkedWorkloads(implementation).map(({ id }) => id);
  if ((writtenWorkload ?? writtenPolicies ?? swept?.[0]) === undefined && !selection.firstOnly) {
    const others = workloads.slice(1).map((workload) => ({ workload }));
    return [{}, ...others, ...(implementation.verify?.variants ?? [])];
  }
  const what = `verifiable ${implementation.id} workload`;
  const workload =
    writtenWorkload === undefined
      ? undefined
      : resolveName(writtenWorkload, workloads, what, "--workload:");
  const policyIds = policies.map(({ id }) => id);
  const chosen =
    writtenPolicies === undefined
      ? [undefined]
      : writtenPolicies.map((name) => resolveName(name, policyIds, "policy", "--policy:"));
  return chosen.flatMap((policy) =>
    sweepOptions(implementation, { workload, policy }, swept).map((options) => ({
      workload,
      policy,
      options,
    })),
  );
}

export function checksToRun(selection: Selection): Check[] {
  const common = { guarantees: selection.guarantees, stepReclaimer: selection.stepReclaimer };
  return chooseImplementations(selection.impls).flatMap((implementation) =>
    variantsOf(implementation, selection).map((variant, index) => ({
      impl: implementation.id,
      setting: { ...variant, ...common },
      isVariant: index > 0,
    })),
  );
}

/** The arguments of `repro verify` that select this check. */
export function wordsOf({ impl, setting }: Check): string[] {
  const { workload, policy, options = {}, guarantees, stepReclaimer } = setting;
  return [
    impl,
    ...(workload ? ["--workload", workload] : []),
    ...(policy ? ["--policy", policy] : []),
    ...Object.entries(options).flatMap(([name, value]) => ["--option", `${name}=${value}`]),
    ...(guarantees ? ["--guarantee", guarantees.join()] : []),
    ...(stepReclaimer ? ["--step-reclaimer"] : []),
  ];
}
