import type { ImplementationChecks, WorkloadChecks } from "./checks.js";

export const ENGINES = ["threads", "sim"] as const;
export type EngineName = (typeof ENGINES)[number];

export type OptionValue = number | string;
export type Options = Readonly<Record<string, OptionValue>>;

/** Read in impls/ as `option("name")`. */
export interface NumberOption {
  readonly about: string;
  readonly default: number;
  readonly min: number;
  readonly max: number;
  /** What the value must be, beyond its range. */
  readonly kind: "integer" | "power of two" | "number";
}

/**
 * Choosing `gv4` for `clock` compiles with the constant CLOCK_GV4 true and its rivals false.
 * `option("clock")` gives the index of the choice.
 */
export interface ChoiceOption {
  readonly about: string;
  readonly kind: "choice";
  readonly choices: readonly string[];
  readonly default: string | Readonly<Record<EngineName, string>>;
  /** Choices that need the simulator. */
  readonly simOnly?: readonly string[];
  /** Set if only `option()` reads it, so that all choices share one compiled module. */
  readonly atRunTime?: true;
}

export type OptionSpec = NumberOption | ChoiceOption;
export type OptionSpecs = Readonly<Record<string, OptionSpec>>;

/**
 * A type in impls/, each class written as `file#Class`: "hash/lea#LeaTable", or
 * "rbtree/tree#RedBlackTree<stm/tl2#Tl2>". A file outside impls/ is given by its absolute
 * path, which may be percent-encoded.
 */
export type TypeExpression = string;

export const GUARANTEES = [
  "linearizable",
  "sequentially-consistent",
  "opaque",
  "deadlock-free",
  // It has a lock, but the other threads finish even if its holder is halted.
  "stall-tolerant",
  "obstruction-free",
  "lock-free",
] as const;
export type Guarantee = (typeof GUARANTEES)[number];

export interface Implementation {
  /** `<structure>/<algorithm>` */
  readonly id: string;
  readonly about: string;
  readonly type: TypeExpression | ((options: Options) => TypeExpression);
  /** The workloads it can run. The first is the default. */
  readonly workloads: readonly [string, ...string[]];
  readonly guarantees: readonly Guarantee[];
  readonly options?: OptionSpecs;
  readonly verify?: ImplementationChecks;
  readonly maxThreads?: number;
}

export type Mix = Readonly<Record<string, number>>;

export interface Workload {
  readonly id: string;
  readonly about: string;
  /** A class that implements Workload, and takes the implementation as its type argument. */
  readonly type: TypeExpression;
  /** Each operation with its other names, in the order that `apply` numbers them. */
  readonly operations: Readonly<Record<string, readonly string[]>>;
  /** In percent. Empty if the workload has a fixed pattern and takes no mix. */
  readonly defaultMix: Mix;
  /** Whether the structure holds a key at most once, so that keyRange bounds prefill. */
  readonly distinctKeys: boolean;
  /** What the module is given as `keyRange`, if the config's can be that of a part. */
  readonly totalKeys?: (point: { keyRange: number; threads: number; options: Options }) => number;
  /** Any implementation that can run that workload can run this one. */
  readonly alsoFor?: string;
  readonly verify?: WorkloadChecks;
  readonly options?: OptionSpecs;
}

export interface Policy {
  readonly id: string;
  readonly about: string;
  readonly type: TypeExpression;
  readonly options?: OptionSpecs;
  readonly simOnly?: true;
}

/** What a trial counted while it was measured, by name. */
export type Counts = Readonly<Record<string, number>>;

export interface Metric {
  /** The column in results.csv. */
  readonly id: string;
  readonly title: string;
  readonly unit: string | Readonly<Record<EngineName, string>>;
  readonly better: "higher" | "lower";
  readonly simOnly?: true;
  /** Its value in one trial. Anything but a finite number means that the trial has none. */
  readonly of: (counts: Counts, engine: EngineName) => number | undefined;
  /** Replaces a point's values, one for each repeat, before they are summarised. */
  readonly acrossRepeats?: (values: readonly number[]) => number[];
}

/** What one family of algorithms adds to the registry. */
export interface Family {
  readonly implementations?: readonly Implementation[];
  readonly workloads?: readonly Workload[];
  readonly metrics?: readonly Metric[];
}
