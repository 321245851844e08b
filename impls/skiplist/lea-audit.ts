import { Census } from "../harness/tally";
import { check, isMarked, SharedArray, sharedArray } from "../memory";
import { END_KEY, Index, Link, linkTo, MAX_LEVELS } from "./lea-nodes";

/** Checks that the base list is sorted, and that the levels hold exactly its nodes' towers. */
export function auditList(heads: SharedArray<Index>, census: Census): void {
  // On each level, the link to the index that should come next.
  const expected = sharedArray<Link>("audit", MAX_LEVELS + 1);
  for (let level: u32 = 1; level <= MAX_LEVELS; level++) {
    expected.at(level).store(heads.at(level).load().right.load());
  }
  let lowest: u32 = 0;
  let node = heads.at(1).load().node.load().next.load();
  for (let key = node.key.load(); key !== END_KEY; key = node.key.load()) {
    check(key >= lowest, "a key is out of order");
    census.found(key);
    let index = changetype<Index>(node.tower.load());
    for (let level = node.height(); level > 0; level--) {
      const link = expected.at(level).swap(index.right.load());
      check(link === linkTo(index, key), "an index is out of place");
      index = index.below();
    }
    lowest = key + 1;
    node = node.next.load();
    check(!isMarked(node), "a deleted node is still linked");
  }
  const end = linkTo(changetype<Index>(node.tower.load()), END_KEY);
  for (let level: u32 = 1; level <= MAX_LEVELS; level++) {
    check(expected.at(level).load() === end, "an index has outlived its node");
  }
}
