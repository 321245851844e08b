// What a point names in the registry, and the numbers that its module reads.

import { DISTRIBUTIONS, type Point } from "../vocabulary/point.js";
import type { Parameters } from "../wasm/module/instance.js";
import { implementationOf, policyOf, workloadOf } from "./index.js";
import { optionParameters, type Subject } from "./subject.js";

export function subjectOf(point: Pick<Point, "impl" | "workload" | "policy">): Subject {
  return {
    implementation: implementationOf(point.impl),
    workload: workloadOf(point.workload),
    policy: policyOf(point.policy),
  };
}

/** The numbers that a module reads while it runs the point. */
export function parametersOf(point: Point, seed: number, subject = subjectOf(point)): Parameters {
  const shares = Object.keys(subject.workload.operations).map((operation) => [
    `mix.${operation}`,
    point.mix[operation] ?? 0,
  ]);
  return {
    ...optionParameters(subject, point.options),
    ...Object.fromEntries(shares),
    seed,
    threads: point.threads,
    keyRange: subject.workload.totalKeys?.(point) ?? point.keyRange,
    prefill: point.prefill,
    prefillByAttempts: Number(point.prefillBy === "attempts"),
    distribution: DISTRIBUTIONS.indexOf(point.distribution),
    skew: point.skew ?? 0,
    work: point.work,
    latency: point.latency,
  };
}
