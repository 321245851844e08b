import type { Comparison } from "../compare.js";
import { compilePeer, describeLoad, loadsOf, ours, peer } from "../contenders.js";

const IMPL = "hash/split-ordered";

/** oneTBB's table doubles at a load factor of 1. Ours does at 3, unless it is told otherwise. */
const MATCHES = [
  { library: "oneTBB", structure: "concurrent_hash_map", loadFactor: 1, target: 1.5 },
  { library: "oneTBB", structure: "concurrent_hash_map", loadFactor: 3, target: undefined },
  { library: "libcuckoo", structure: "cuckoohash_map", loadFactor: 1, target: undefined },
] as const;

export function tables(): Comparison[] {
  const program = compilePeer("tables", ["-ltbb"], "g++ libtbb-dev libcuckoo-dev");
  return MATCHES.flatMap(({ library, structure, loadFactor, target }) =>
    loadsOf(4096, 1_000_000).map((load) => ({
      name: `${IMPL}, load factor ${loadFactor}, ${describeLoad(load)}`,
      peerName: `${library} ${structure}`,
      unit: "ops/s",
      ours: ours(IMPL, load, { loadFactor }),
      peer: peer([program, structure], load),
      target,
    })),
  );
}
