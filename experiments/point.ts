import { implementationOf, policyOf, workloadOf } from "./catalog/index.js";
import { optionParameters, type Subject } from "./catalog/subject.js";
import type { Mix, Options } from "./catalog/types.js";
import type { Parameters } from "./wasm/instance.js";

export const DISTRIBUTIONS = ["uniform", "zipf", "biased"] as const;
export const PLACEMENTS = ["compact", "spread"] as const;
export const PREFILL_RULES = ["size", "attempts"] as const;

/** One setting of every parameter. It has a `duration` or `operations`, never both. */
export interface Point {
  readonly impl: string;
  readonly threads: number;
  readonly policy: string;
  readonly workload: string;
  readonly keyRange: number;
  readonly prefill: number;
  readonly prefillBy: (typeof PREFILL_RULES)[number];
  /** In percent. */
  readonly mix: Mix;
  readonly distribution: (typeof DISTRIBUTIONS)[number];
  /** Zipf's exponent; only with that distribution. */
  readonly skew?: number;
  /** Cycles of local work after each operation. */
  readonly work: number;
  /** One operation in this many is timed; 0 for none. */
  readonly latency: number;
  /** In milliseconds. */
  readonly duration?: number;
  /** The total over all threads. */
  readonly operations?: number;
  /** Simulator only: threads that share a processor. */
  readonly threadsPerProcessor?: number;
  /** Simulator only: processes on each processor that just compute. */
  readonly background?: number;
  /** Simulator only: which processors the threads get. If absent, the machine decides. */
  readonly placement?: (typeof PLACEMENTS)[number];
  /** Every option of the implementation, the workload and the policy. */
  readonly options: Options;
}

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

/** A thread's part of `operations`, split as evenly as whole numbers allow. */
export function shareOf(operations: number, threads: number, thread: number): number {
  return Math.floor(operations / threads) + Number(thread < operations % threads);
}
