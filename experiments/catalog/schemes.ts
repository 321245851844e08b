// The sequential structures, and how to register them under a scheme of impls/stm/scheme.ts.

import type { Implementation, TypeExpression } from "../vocabulary/parts.js";

/** Like an implementation, but its `type` is a Scheme and its `id` has no structure. */
export type SchemeEntry = Omit<Implementation, "workloads">;

interface Structure {
  readonly about: string;
  readonly workloads: Implementation["workloads"];
  readonly typeUnder: (scheme: TypeExpression) => TypeExpression;
}

function orderedMap(about: string, type: TypeExpression): Structure {
  return {
    about,
    workloads: ["set", "map", "range"],
    typeUnder: (scheme) => `stm/set#TransactionalSet<${type}<${scheme}>,${scheme}>`,
  };
}

const structures = {
  rbtree: orderedMap("Red-black tree", "rbtree/tree#RedBlackTree"),
  skiplist: orderedMap("Skip list", "skiplist/list#SkipList"),
  array: {
    about: "Array",
    workloads: ["random-array", "bank"],
    typeUnder: (scheme) => `stm/array#TransactionalArray<${scheme}>`,
  },
} as const satisfies Record<string, Structure>;

export type StructureName = keyof typeof structures;

/** `about` completes "Red-black tree under ...". */
export function structureUnder(name: StructureName, scheme: SchemeEntry): Implementation {
  const { about, workloads, typeUnder }: Structure = structures[name];
  const { type } = scheme;
  return {
    ...scheme,
    id: `${name}/${scheme.id}`,
    about: `${about} under ${scheme.about}`,
    type: typeof type === "string" ? typeUnder(type) : (options) => typeUnder(type(options)),
    workloads,
  };
}

export function everyStructureUnder(scheme: SchemeEntry): Implementation[] {
  return (Object.keys(structures) as StructureName[]).map((name) => structureUnder(name, scheme));
}
