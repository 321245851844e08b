// The baselines that Transactional Locking is measured against, beyond plain locks.

import type { Family, Implementation } from "../../vocabulary/parts.js";
import { everyStructureUnder, type SchemeEntry } from "../schemes.js";

const schemes: readonly SchemeEntry[] = [
  {
    id: "ostm",
    about: "Fraser's lock-free object-based STM",
    type: "stm/ostm/ostm#Ostm",
    guarantees: ["linearizable", "lock-free"],
  },
  {
    id: "ennals",
    about: "Ennals's STM, which locks an object when it first writes to it",
    type: "stm/ennals/ennals#Ennals",
    guarantees: ["linearizable", "deadlock-free"],
  },
];

const structures: readonly Implementation[] = [
  {
    id: "rbtree/hanke",
    about: "Hanke's relaxed-balance red-black tree: a lock per node, searches without locks",
    type: "rbtree/hanke/tree#HankeTree",
    workloads: ["set", "map"],
    guarantees: ["linearizable", "deadlock-free"],
  },
  {
    id: "skiplist/sundell-tsigas",
    about: "Sundell and Tsigas's lock-free skip list",
    type: "skiplist/sundell-tsigas/list#SundellTsigasList",
    workloads: ["set", "map"],
    guarantees: ["linearizable", "lock-free"],
  },
];

export const handMade: Family = {
  implementations: [...schemes.flatMap(everyStructureUnder), ...structures],
};
