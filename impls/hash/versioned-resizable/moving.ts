// Doubling by moving the keys, one DCAS at a time (Greenwald, Non-Blocking Synchronization and System
// Design, 1999, section D.4). An array is dirty once it has a successor. Until an old bucket is empty,
// its version stands for its two new buckets as well, so a key can be copied and then unlinked.
//
//     old   1 [ version 9 | first ] --> [5] --> [7]        0 [ MOVED | null ]
//     new   1 [ unused    | first ] --> [1] --> [5]        5 is in both, for the moment
//           3 [ unused    | first ] --> [3]
//
// With `helping`, an operation that finds the array dirty first moves whatever is left of it. With
// `both-arrays` only the resizer moves keys. An operation then searches both arrays, inserts in the
// new one, and deletes from the old one and then from the new.
//
// Departures: the source says only what the operations do. How keys move is ours.

import { DcasWord, dcas, nextVersion } from "../../dcas";
import { Census } from "../../harness/tally";
import { KeyNode } from "../../list/versioned";
import { check, isolated, Shared } from "../../memory";
import { policy } from "../../policy";
import { Cursor } from "../../type-stable/cursor";
import { Pool } from "../../type-stable/pool";
import { Bucket, Buckets } from "./buckets";
import { doublings, FIRST_SIZE, Resizing } from "./resizing";

/** The last version of an old bucket. No count reaches it. */
const MOVED: u32 = u32.MAX_VALUE;

const inOld = new Cursor<KeyNode>();
const inNew = new Cursor<KeyNode>();

/** What one attempt has seen of a bucket. It holds if the version is still the same. */
@final
class View {
  bucket: Bucket = changetype<Bucket>(0);
  version: u32 = 0;
  /** Null unless the array is dirty. */
  successor: Buckets | null = null;

  @inline holds(): bool {
    return this.bucket.version.loadAcquire() === this.version;
  }

  @inline isInOld(key: u32): bool {
    return inOld.seek(this.bucket.first, key);
  }

  @inline isInNew(key: u32): bool {
    const successor = this.successor;
    return successor !== null && inNew.seek(successor.of(key).first, key);
  }

  link(cursor: Cursor<KeyNode>, node: KeyNode): bool {
    node.next.storeRelease(cursor.curr);
    return this.swing(cursor.link, cursor.curr, node);
  }

  unlink(link: DcasWord<KeyNode | null>, node: KeyNode, pool: Pool<KeyNode>): bool {
    if (!this.swing(link, node, node.next.loadAcquire())) return false;
    pool.give(node);
    return true;
  }

  /** The linearization point of an update, unless the key is in the other array too. */
  private swing(link: DcasWord<KeyNode | null>, from: KeyNode | null, to: KeyNode | null): bool {
    const word = this.bucket.version;
    return dcas<u32, KeyNode | null>(word, link, this.version, from, nextVersion(this.version), to);
  }
}

const view = new View();

@final
export class MovingTable implements Resizing {
  private readonly root: Shared<Buckets> = isolated<Shared<Buckets>>("table pointer");
  private readonly pool: Pool<KeyNode> = new Pool<KeyNode>();

  constructor() {
    this.root.storeRelease(Buckets.create(FIRST_SIZE));
  }

  @inline current(): Buckets {
    return this.root.loadAcquire();
  }

  find(key: u32): bool {
    while (true) {
      this.look(key); // The linearization point.
      const isFound = view.isInOld(key) || view.isInNew(key);
      if (view.holds()) return isFound;
      policy.retry();
    }
  }

  insert(key: u32): bool {
    const node = this.pool.take();
    node.key.storeRelease(key);
    let isPresent: bool = false;
    policy.begin(this.current().of(key).version.address);
    while (true) {
      this.look(key); // The linearization point, if the key is present.
      isPresent = view.isInOld(key) || view.isInNew(key);
      if (isPresent ? view.holds() : view.link(view.successor === null ? inOld : inNew, node))
        break;
      policy.retry();
    }
    policy.end();
    if (isPresent) this.pool.give(node);
    return !isPresent;
  }

  delete(key: u32): bool {
    let isPresent: bool = false;
    policy.begin(this.current().of(key).version.address);
    while (true) {
      this.look(key); // The linearization point, if the key is absent.
      const isInOld = view.isInOld(key);
      const isInNew = view.isInNew(key);
      isPresent = isInOld || isInNew;
      const cursor = isInOld ? inOld : inNew;
      const node = changetype<KeyNode>(cursor.curr);
      if (!(isPresent ? view.unlink(cursor.link, node, this.pool) : view.holds())) policy.retry();
      // Taking a key out of the old array only completes its move, if the new one has it too.
      else if (!(isInOld && isInNew)) break;
    }
    policy.end();
    return isPresent;
  }

  /** Points the view at the bucket whose version stands for `key`. */
  private look(key: u32): void {
    let buckets = this.current();
    while (true) {
      const bucket = buckets.of(key);
      const version = bucket.version.loadAcquire();
      // Read second: if the array turns dirty later, nothing moves without changing that version.
      const successor = buckets.successor.loadAcquire();
      if (successor === null || !(RESIZING_HELPING || version === MOVED)) {
        view.bucket = bucket;
        view.version = version;
        view.successor = successor;
        return;
      }
      if (RESIZING_HELPING) this.moveAll(buckets, successor);
      buckets = successor;
    }
  }

  double(old: Buckets): void {
    const successor = Buckets.create(old.size * 2);
    old.successor.store(successor);
    this.moveAll(old, successor);
  }

  private moveAll(old: Buckets, successor: Buckets): void {
    // Helpers share the buckets out. But any of them may stall, so each then looks at all.
    while (RESIZING_HELPING && old.handedOut.loadAcquire() < old.size) {
      this.move(old.of(old.handedOut.fetchAdd(1)), successor);
    }
    for (let index: u32 = 0; index < old.size && this.current() === old; index++) {
      this.move(old.of(index), successor);
    }
    if (this.root.cas(old, successor)) doublings.increment();
  }

  /** Returns once `bucket` is MOVED. Every step is checked by its version, so any thread may take it. */
  private move(bucket: Bucket, successor: Buckets): void {
    view.bucket = bucket;
    view.successor = successor;
    // Taken before the search, which therefore cannot stray onto it.
    let copy = this.pool.take();
    while (true) {
      view.version = bucket.version.loadAcquire();
      if (view.version === MOVED) break;
      const node = bucket.first.loadAcquire();
      if (node === null) {
        bucket.version.cas(view.version, MOVED);
        continue;
      }
      const key = node.key.loadAcquire();
      if (view.isInNew(key)) view.unlink(bucket.first, node, this.pool);
      else {
        copy.key.storeRelease(key);
        if (view.link(inNew, copy)) copy = this.pool.take();
      }
    }
    this.pool.give(copy);
  }

  audit(census: Census): void {
    check(this.current().successor.load() === null, "a resize was never finished");
    this.current().audit(census);
  }
}
