import type { Family } from "../../vocabulary/parts.js";
import { abortMetrics } from "../metrics/aborts.js";
import { everyStructureUnder, type SchemeEntry } from "../schemes.js";
import { bankWorkload, mapWorkload, randomArrayWorkload } from "../workloads/transactional.js";
import { lockingSchemes, staticArray } from "./transactional-locking.js";

function exclusive(id: string, about: string, lock: string): SchemeEntry {
  return {
    id,
    about,
    type: `stm/exclusive#Exclusive<${lock}>`,
    guarantees: ["linearizable", "opaque", "deadlock-free"],
  };
}

const schemes: readonly SchemeEntry[] = [
  { ...exclusive("sequential", "no synchronisation", "stm/exclusive#NoLock"), maxThreads: 1 },
  exclusive("mutex", "one lock that spins, then sleeps", "locks/blocking-lock#BlockingLock"),
  exclusive("mcs", "one MCS queue lock", "locks/mcs-lock#McsLock"),
  ...lockingSchemes,
];

export const transactional: Family = {
  implementations: [...schemes.flatMap(everyStructureUnder), staticArray],
  workloads: [mapWorkload, randomArrayWorkload, bankWorkload],
  metrics: abortMetrics,
};
