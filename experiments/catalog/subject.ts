// From registry entries to what the compiler and a running module are given.

import type {
  EngineName,
  Implementation,
  OptionSpec,
  OptionSpecs,
  Options,
  OptionValue,
  Policy,
  Workload,
} from "../vocabulary/parts.js";
import type { BuildRequest, Target } from "../wasm/module/request.js";

/** An implementation under a workload and a policy. */
export interface Subject {
  readonly implementation: Implementation;
  readonly workload: Workload;
  readonly policy: Policy;
}

export function optionSpecsOf({ implementation, workload, policy }: Subject): OptionSpecs {
  return { ...workload.options, ...implementation.options, ...policy.options };
}

function defaultOf(spec: OptionSpec, engine: EngineName): OptionValue {
  return typeof spec.default === "object" ? spec.default[engine] : spec.default;
}

export function defaultOptions(subject: Subject, engine: EngineName): Options {
  const specs = Object.entries(optionSpecsOf(subject));
  return Object.fromEntries(specs.map(([name, spec]) => [name, defaultOf(spec, engine)]));
}

function constantName(option: string, choice: string): string {
  const words = `${option.replace(/[A-Z]/g, "_$&")}_${choice}`;
  return words.replaceAll("-", "_").toUpperCase();
}

/** `options` must have a value for every option of the subject. */
export function buildRequest(subject: Subject, options: Options, target: Target): BuildRequest {
  const { type } = subject.implementation;
  const constants: Record<string, number> = {};
  for (const [name, spec] of Object.entries(optionSpecsOf(subject))) {
    if (spec.kind !== "choice" || spec.atRunTime) continue;
    for (const choice of spec.choices) {
      constants[constantName(name, choice)] = Number(choice === options[name]);
    }
  }
  return {
    target,
    workload: `${subject.workload.type}<${typeof type === "string" ? type : type(options)}>`,
    policy: subject.policy.type,
    constants,
  };
}

/** The options as `option()` returns them. */
export function optionParameters(subject: Subject, options: Options): Record<string, number> {
  return Object.fromEntries(
    Object.entries(optionSpecsOf(subject)).map(([name, spec]) => {
      const value = options[name];
      return [name, spec.kind === "choice" ? spec.choices.indexOf(String(value)) : Number(value)];
    }),
  );
}
