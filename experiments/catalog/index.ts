// The registry: everything a config can name.

import type {
  EngineName,
  Family,
  Implementation,
  Metric,
  Policy,
  Workload,
} from "../vocabulary/parts.js";
import { autosync } from "./families/autosync.js";
import { counters } from "./families/counters.js";
import { dcas } from "./families/dcas.js";
import { handMade } from "./families/hand-made.js";
import { hashSets } from "./families/hash.js";
import { lecture } from "./families/lecture.js";
import { logSync } from "./families/log-sync.js";
import { transactional } from "./families/transactional.js";
import { typeStable } from "./families/type-stable.js";
import { commonMetrics } from "./metrics/common.js";
import { perSecond, simMetrics } from "./metrics/sim.js";
import { isOwnAlgorithm, readOwnAlgorithm } from "./own-algorithm.js";
import { policies } from "./policies.js";
import { setWorkload } from "./workloads/set.js";

const families: readonly Family[] = [
  { workloads: [setWorkload], metrics: [...commonMetrics, ...simMetrics] },
  hashSets,
  lecture,
  transactional,
  handMade,
  dcas,
  typeStable,
  logSync,
  autosync,
  counters,
  { metrics: [perSecond] },
];

export const implementations: readonly Implementation[] = families.flatMap(
  (family) => family.implementations ?? [],
);
export const workloads: readonly Workload[] = families.flatMap((family) => family.workloads ?? []);
/** In the order of the columns of results.csv. */
export const metrics: readonly Metric[] = families.flatMap((family) => family.metrics ?? []);

export { policies };

function byId<T extends { readonly id: string }>(entries: readonly T[], id: string): T {
  const entry = entries.find((candidate) => candidate.id === id);
  if (entry === undefined) throw new Error(`"${id}" is not in the registry`);
  return entry;
}

const ownAlgorithms = new Map<string, Implementation>();

/** `id` may also be the path of a user's own algorithm. */
export function implementationOf(id: string): Implementation {
  if (!isOwnAlgorithm(id)) return byId(implementations, id);
  const own = ownAlgorithms.get(id) ?? readOwnAlgorithm(id, workloads);
  ownAlgorithms.set(id, own);
  return own;
}

export const workloadOf = (id: string): Workload => byId(workloads, id);
export const policyOf = (id: string): Policy => byId(policies, id);
export const metricOf = (id: string): Metric => byId(metrics, id);

/** The ids of every workload that the implementation can run, its default first. */
export function workloadsOf({ workloads: own }: Implementation): [string, ...string[]] {
  const borrowed = workloads.filter(
    ({ id, alsoFor = "" }) => own.includes(alsoFor) && !own.includes(id),
  );
  return [...own, ...borrowed.map(({ id }) => id)];
}

export function unitOf(metric: Metric, engine: EngineName): string {
  return typeof metric.unit === "string" ? metric.unit : metric.unit[engine];
}
