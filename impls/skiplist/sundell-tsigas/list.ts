// The lock-free skip list of Sundell and Tsigas, the hand-made list of Shalev's Figure 5.3. He
// cites their priority queue of 2005, which has the same nodes and helping, but no way to get or
// delete a given key.
//
//                        .--- back ---.
//                        v            |
//     level 1   head --> [3] -------> [8]-x-> tail      x: 8 is deleted, and its links are marked
//     level 0   head --> [3] > [5] -> [8]-x-> tail
//
// An insertion links its node from the bottom up. A deletion takes the node's value, sets its back
// link, marks its links and unlinks it from the top down. A thread that finds itself on a marked
// link helps to unlink the node, and goes on from the back link rather than from the head.
//
// Departures:
// - Epochs reclaim nodes, where the source counts references; only back links and unfinished
//   updates are counted here. So one `scan` serves for both its ScanKey and its SearchLevel.
// - A deleted node's value becomes ABSENT instead of being marked, and its links are not cleared.
// - Links are marked from the top down, not from the bottom up. A search helps only when it meets a
//   marked link, and so never has to mark one itself.
// - A back link leads to the predecessor on the node's top level, not its middle one, so it is good
//   for every level and nodes need no `validLevel`.
// - An insertion unlinks a deleted node with its key before it passes, so no level has a key twice.
// - Searches start from the highest level that has been used, and a new node adds at most one.
// - There is no finding or deleting by value.
//
// --- algorithm
// id: skiplist/sundell-tsigas
// about: Sundell and Tsigas's lock-free skip list
// source: Sundell and Tsigas, Scalable and Lock-Free Concurrent Dictionaries, 2004
// guarantees: [linearizable, lock-free]

import { Census } from "../../harness/tally";
import { check, isMarked, isolated, Random, Shared, unmarked } from "../../memory";
import { policy } from "../../policy";
import { ABSENT, IntMap, PRESENT } from "../../workloads/map";
import { IntSet } from "../../workloads/set";
import { Tower } from "./tower";

const MAX_LEVELS: u32 = 24;
const TAIL_KEY: u32 = u32.MAX_VALUE;

const heights = new Random("heights");

/** From this thread's last `locate`: a node with a smaller key, on each level that it searched. */
const preds = new StaticArray<usize>(MAX_LEVELS);
let levelsSearched: u32 = 0;
/** From this thread's last `scan`: the first node with at least the key. */
let found: Tower = changetype<Tower>(0);

@final
export class SundellTsigasList implements IntSet, IntMap {
  private readonly head: Tower = Tower.create(0, ABSENT, MAX_LEVELS);
  private readonly tail: Tower = Tower.create(TAIL_KEY, ABSENT, 0);
  /** Never falls. No node is taller. */
  private readonly levels: Shared<u32> = isolated<Shared<u32>>("levels in use");

  constructor() {
    for (let level: u32 = 0; level < MAX_LEVELS; level++) {
      this.head.next(level).storePlain(this.tail);
    }
    this.levels.storePlain(1);
  }

  /** Moves along one level. Returns a node with a smaller key whose unmarked link led to `found`. */
  @inline private scan(start: Tower, level: u32, key: u32): Tower {
    let pred = start;
    let curr = pred.next(level).load();
    while (true) {
      if (isMarked(curr)) pred = this.helpDelete(pred, level);
      else if (curr.key.loadPlain() < key) pred = curr;
      else break;
      curr = pred.next(level).load();
    }
    found = curr;
    return pred;
  }

  /** Scans every level in use. If it finds no node with the key, its last link read says so. */
  private locate(key: u32): Tower {
    let pred = this.head;
    levelsSearched = this.levels.loadAcquire();
    for (let level = levelsSearched; level-- > 0; ) {
      pred = this.scan(pred, level, key);
      preds[level] = changetype<usize>(pred);
    }
    return pred;
  }

  private predOn(level: u32): Tower {
    return level < levelsSearched ? changetype<Tower>(preds[level]) : this.head;
  }

  /** Takes a node off a level where its link is marked. Returns an earlier node on that level. */
  private helpDelete(node: Tower, level: u32): Tower {
    const key = node.key.loadPlain();
    const back = node.back.loadAcquire();
    let pred = back === null ? this.head : back;
    let above = back === null ? this.levels.loadAcquire() : node.height.loadPlain();
    while (--above > level) pred = this.scan(pred, above, key);
    return this.unlink(node, pred, level);
  }

  /** The same, given an earlier node to start from. */
  private unlink(node: Tower, start: Tower, level: u32): Tower {
    const key = node.key.loadPlain();
    const next = unmarked(node.next(level).loadAcquire());
    let pred = this.scan(start, level, key);
    while (found === node && !pred.next(level).cas(node, next)) {
      policy.retry();
      pred = this.scan(pred, level, key);
    }
    return pred;
  }

  /** Takes a deleted node off every level, after a `locate` of its key. */
  private unlinkEverywhere(node: Tower): void {
    node.freeze();
    for (let level = node.height.loadPlain(); level-- > 0; ) {
      this.unlink(node, this.predOn(level), level);
    }
  }

  find(key: u32): bool {
    return this.get(key) !== ABSENT;
  }

  get(key: u32): u32 {
    this.locate(key);
    // A hit is linearized at the load of the value.
    return found.key.loadPlain() === key ? found.value.loadAcquire() : ABSENT;
  }

  insert(key: u32): bool {
    return this.add(key, PRESENT, false);
  }

  put(key: u32, value: u32): bool {
    return this.add(key, value, true);
  }

  private add(key: u32, value: u32, replaces: bool): bool {
    let isNew: bool = false;
    policy.begin(changetype<usize>(this));
    for (let pred = this.locate(key); ; pred = this.scan(pred, 0, key)) {
      const curr = found;
      if (curr.key.loadPlain() === key) {
        const old = curr.value.loadAcquire();
        if (old === ABSENT) {
          // The key's node is deleted but still linked: take it off this level first.
          curr.freeze();
          pred = this.unlink(curr, pred, 0);
          continue;
        }
        if (!replaces || curr.value.cas(old, value)) break; // The linearization point.
      } else {
        const node = this.newNode(key, value, curr);
        isNew = pred.next(0).cas(curr, node); // The linearization point.
        if (isNew) {
          if (node.height.loadPlain() > 1) this.raise(node);
          break;
        }
        node.discard();
      }
      policy.retry();
    }
    policy.end();
    return isNew;
  }

  /** On one level more with probability 1/2, but at most one level taller than the list. */
  private newNode(key: u32, value: u32, next: Tower): Tower {
    const height = min(u32(ctz(heights.next())) + 1, min(levelsSearched + 1, MAX_LEVELS));
    if (height > levelsSearched) this.levels.cas(levelsSearched, height);
    const node = Tower.create(key, value, height);
    for (let level: u32 = 0; level < height; level++) node.next(level).storePlain(next);
    return node;
  }

  /** Links the upper levels of a node that is on the lowest. */
  private raise(node: Tower): void {
    const height = node.height.loadPlain();
    let level: u32 = 1;
    while (level < height && this.linkOn(node, level)) level++;
    // A deleter may have passed a level before we linked the node there. It takes the value and
    // then scans, so this load and those of `scan` are sequentially consistent.
    if (node.value.load() === ABSENT) this.unlinkEverywhere(node);
    node.dropClaim();
  }

  /** False if the node has been deleted instead. */
  private linkOn(node: Tower, level: u32): bool {
    const key = node.key.loadPlain();
    const link = node.next(level);
    let pred = this.predOn(level);
    while (true) {
      pred = this.scan(pred, level, key);
      const curr = found;
      // Only a mark can come between these two accesses.
      const old = link.loadAcquire();
      if (isMarked(old) || (old !== curr && !link.cas(old, curr))) return false;
      // Our node is not frozen, so another with its key is an older one, which is.
      if (curr.key.loadPlain() === key) pred = this.unlink(curr, pred, level);
      else if (pred.next(level).cas(curr, node)) return true;
      else policy.retry();
    }
  }

  delete(key: u32): bool {
    policy.begin(changetype<usize>(this));
    this.locate(key);
    const node = found;
    const isDeleted = node.key.loadPlain() === key && this.takeValue(node);
    if (isDeleted) {
      const back = this.predOn(node.height.loadPlain() - 1);
      if (back !== this.head && back.tryClaim()) node.back.storeRelease(back);
      this.unlinkEverywhere(node);
      node.dropClaim();
    }
    policy.end();
    return isDeleted;
  }

  /** False if another thread has deleted the node first. */
  private takeValue(node: Tower): bool {
    for (let value = node.value.loadAcquire(); value !== ABSENT; value = node.value.loadAcquire()) {
      if (node.value.cas(value, ABSENT)) return true; // The linearization point.
      policy.retry();
    }
    return false;
  }

  audit(census: Census): void {
    const levels = this.levels.load();
    // Walk the lowest level, keeping for each level the last node that belongs on it.
    for (let level: u32 = 0; level < MAX_LEVELS; level++) {
      preds[level] = changetype<usize>(this.head);
    }
    let previous: i64 = -1;
    let node = this.head.next(0).load();
    for (; node !== this.tail; node = node.next(0).load()) {
      check(!isMarked(node) && node.value.load() !== ABSENT, "a deleted node is still linked");
      const key = node.key.loadPlain();
      check(i64(key) > previous, "the skip list is out of order");
      check(node.height.loadPlain() <= levels, "a node is taller than the list");
      check(node.claims.load() === 1, "a claim on a node was never dropped");
      auditLinksTo(node, node.height.loadPlain());
      census.found(key);
      previous = key;
    }
    auditLinksTo(node, MAX_LEVELS);
  }
}

function auditLinksTo(node: Tower, height: u32): void {
  for (let level: u32 = 0; level < height; level++) {
    const link = changetype<Tower>(preds[level]).next(level);
    check(link.load() === node, "a level does not hold exactly the nodes that reach it");
    preds[level] = changetype<usize>(node);
  }
}
