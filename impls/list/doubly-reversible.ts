// What Greenwald's doubly linked lists with roll-back share (Non-Blocking Synchronization and System
// Design, 1999, sections D.7.3 and D.7.4): the search, and link steps that run in either direction.
//
//                  forward link           backward link
//     node in      pred --> node          node <-- succ
//     node out     pred --> succ          pred <-- succ
//
// The node's own links name pred and succ throughout. So putting it in undoes taking it out, and the
// other way round, with nothing to remember but the node.
//
// Departures: it is a set of keys. An operation searches while no update is pending, and registers
// only if the version is still the same. So it sets a new node's links beforehand, where Figure D.16
// searches in step 1. Before it touches a pending update a thread waits `stallTime` for it to take a
// step, and twice as long each time its own has been undone. Section 3.2.2 says that roll-back needs
// such a wait, but appendix D has none: that is `stallTime: 0`.
//
// --- shared
// options:
//   stallTime:
//     about: cycles (ns on real threads) to wait for a pending update to take its next step
//     type: integer
//     default: 2000
//     range: [0, 1e9]
// metrics:
//   roll_backs:
//     title: Updates rolled back
//     unit: per operation
//     better: lower
//     of: updates_undone / operations

import { DcasWord, dcas } from "../dcas";
import { Census } from "../harness/tally";
import { check, counter, marked, now, option, unmarked } from "../memory";
import { policy } from "../policy";
import { Cursor } from "../type-stable/cursor";
import { Pool } from "../type-stable/pool";
import { IntSet } from "../workloads/set";
import { auditBothWays, Node } from "./doubly-node";

/** A node to insert or, if it is marked, to delete. */
export type Change = Node;

/** Each step is a DCAS that moves the version on, and fails if another thread has done so first. */
@final
@unmanaged
export class Header<Pending> {
  readonly version!: DcasWord<u32>;
  /** Null exactly while no update is under way. */
  readonly pending!: DcasWord<Pending | null>;
  readonly first!: DcasWord<Node | null>;

  setPending(from: u32, to: u32, old: Pending | null, pending: Pending | null): bool {
    return dcas<u32, Pending | null>(this.version, this.pending, from, old, to, pending);
  }

  setForwardLink(from: u32, to: u32, node: Node, isIn: bool): bool {
    const pred = node.prev.loadAcquire();
    const link = pred === null ? this.first : pred.next;
    return this.swing(from, to, link, node, node.next.loadAcquire(), isIn);
  }

  setBackwardLink(from: u32, to: u32, node: Node, isIn: bool): bool {
    const succ = node.next.loadAcquire();
    if (succ === null) return this.version.cas(from, to);
    return this.swing(from, to, succ.prev, node, node.prev.loadAcquire(), isIn);
  }

  private swing(
    from: u32,
    to: u32,
    link: DcasWord<Node | null>,
    node: Node | null,
    beyond: Node | null,
    isIn: bool,
  ): bool {
    const old = isIn ? beyond : node;
    return dcas<u32, Node | null>(this.version, link, from, old, to, isIn ? node : beyond);
  }
}

export const enum Outcome {
  /** Another update registered first. */
  Forestalled,
  Undone,
  Done,
}

/** How updates are made, and what becomes of one that has stalled. */
export interface Protocol<Pending> {
  readonly header: Header<Pending>;
  /** Whether no update is pending at this version. */
  isQuiet(version: u32): bool;
  /** Registers a change that was planned at a quiet version, and sees what becomes of it. */
  attempt(version: u32, change: Change): Outcome;
  /** Takes a step towards ending another's update. Returns the version that it tried to set. */
  rescue(version: u32): u32;
}

const MAX_DOUBLINGS: u32 = 10;

const cursor = new Cursor<Node>();
const stallTime: f64 = option("stallTime");
const updatesUndone = counter("updates_undone");

export class ReversibleList<Pending, P extends Protocol<Pending>> implements IntSet {
  private readonly protocol: P = instantiate<P>();
  private readonly pool: Pool<Node> = new Pool<Node>();

  find(key: u32): bool {
    const header = this.protocol.header;
    while (true) {
      const version = this.settle(stallTime); // The linearization point.
      const isFound = cursor.seek(header.first, key);
      if (header.version.loadAcquire() === version) return isFound;
      policy.retry();
    }
  }

  insert(key: u32): bool {
    const node = this.pool.take();
    node.key.storeRelease(key);
    const isInserted = this.update(key, node) !== null;
    if (!isInserted) this.pool.give(node);
    return isInserted;
  }

  delete(key: u32): bool {
    const node = this.update(key, null);
    if (node !== null) this.pool.give(node);
    return node !== null;
  }

  /** Inserts `fresh`, or if that is null, deletes the key. Returns the node, or null on failure. */
  private update(key: u32, fresh: Node | null): Node | null {
    const header = this.protocol.header;
    let node: Node | null = null;
    let undone: u32 = 0;
    policy.begin(header.version.address);
    while (true) {
      // The linearization point, if there is nothing to do.
      const version = this.settle(stallTime * f64(1 << min(undone, MAX_DOUBLINGS)));
      if (cursor.seek(header.first, key) === (fresh === null)) {
        const change = changeAtCursor(fresh);
        const outcome = this.protocol.attempt(version, change);
        if (outcome === Outcome.Done) {
          node = unmarked<Node>(change);
          break;
        }
        if (outcome === Outcome.Undone) undone++;
      } else if (header.version.loadAcquire() === version) break;
      policy.retry();
    }
    policy.end();
    updatesUndone.add(undone);
    return node;
  }

  /** Returns a version at which no update was pending. */
  private settle(patience: f64): u32 {
    const word = this.protocol.header.version;
    let version = word.loadAcquire();
    // A version that we set ourselves is not worth waiting at. At first there is none: 0 is quiet.
    let ours: u32 = 0;
    while (!this.protocol.isQuiet(version)) {
      if (version === ours || hasStalled(word, version, patience)) {
        ours = this.protocol.rescue(version);
      }
      version = word.loadAcquire();
    }
    return version;
  }

  audit(census: Census): void {
    const header = this.protocol.header;
    const isQuiet = this.protocol.isQuiet(header.version.load());
    check(isQuiet && header.pending.load() === null, "an update was never finished");
    auditBothWays(header.first.load(), census);
  }
}

function changeAtCursor(fresh: Node | null): Change {
  if (fresh === null) return marked<Node>(changetype<Node>(cursor.curr));
  fresh.next.storeRelease(cursor.curr);
  fresh.prev.storeRelease(cursor.pred);
  return fresh;
}

/** Waits for `word` to leave `version`, and returns true if it has not within `patience`. */
function hasStalled(word: DcasWord<u32>, version: u32, patience: f64): bool {
  if (patience === 0) return true;
  const deadline = now() + patience;
  for (let round: u32 = 0; word.loadAcquire() === version; round++) {
    if (now() >= deadline) return true;
    policy.wait(round);
  }
  return false;
}
