// Doubling by copying (Greenwald, Non-Blocking Synchronization and System Design, 1999, section D.4).
// One version stands for the whole table. The resizer fills an array that nobody else can see, and
// then one DCAS swaps it in, if the version is still the same.
//
//     [ version 17 | array ] --> 0 [ ] --> [2] --> [4]       private:  0 [ ] --> [4]    2 [ ] --> [2]
//                                1 [ ] --> [5]                         1 [ ] --> [5]    3 [ ]
//
// Any update meanwhile spoils the copy, so a table that is updated all the time may never grow.
//
// Departures: the source does not say what a resizer does when it fails. Ours stops as soon as the
// version changes, and leaves the emptied array for the next thread that finds the table too full.

import { DcasWord, dcas, nextVersion } from "../../dcas";
import { Census } from "../../harness/tally";
import { KeyNode } from "../../list/versioned";
import { isolated } from "../../memory";
import { policy } from "../../policy";
import { Cursor } from "../../type-stable/cursor";
import { Pool } from "../../type-stable/pool";
import { Buckets } from "./buckets";
import { doublings, FIRST_SIZE, Resizing } from "./resizing";

@unmanaged
class Header {
  readonly version!: DcasWord<u32>;
  readonly buckets!: DcasWord<Buckets>;
}

const cursor = new Cursor<KeyNode>();

@final
export class CopyingTable implements Resizing {
  private readonly header: Header = isolated<Header>("version and table pointer");
  private readonly pool: Pool<KeyNode> = new Pool<KeyNode>();

  constructor() {
    this.header.buckets.storeRelease(Buckets.create(FIRST_SIZE));
  }

  @inline current(): Buckets {
    return this.header.buckets.loadAcquire();
  }

  find(key: u32): bool {
    while (true) {
      const version = this.header.version.loadAcquire(); // The linearization point.
      const isFound = this.seek(key);
      if (this.isAt(version)) return isFound;
      policy.retry();
    }
  }

  insert(key: u32): bool {
    const node = this.pool.take();
    node.key.storeRelease(key);
    let isPresent: bool = false;
    policy.begin(this.header.version.address);
    while (true) {
      const version = this.header.version.loadAcquire(); // The linearization point, if it is present.
      isPresent = this.seek(key);
      if (!isPresent) node.next.storeRelease(cursor.curr);
      if (isPresent ? this.isAt(version) : this.relink(version, node)) break;
      policy.retry();
    }
    policy.end();
    if (isPresent) this.pool.give(node);
    return !isPresent;
  }

  delete(key: u32): bool {
    let node: KeyNode | null = null;
    policy.begin(this.header.version.address);
    while (true) {
      const version = this.header.version.loadAcquire(); // The linearization point, if it is absent.
      node = null;
      if (this.seek(key)) node = cursor.curr;
      if (node === null ? this.isAt(version) : this.relink(version, node.next.loadAcquire())) break;
      policy.retry();
    }
    policy.end();
    if (node !== null) this.pool.give(node);
    return node !== null;
  }

  @inline private seek(key: u32): bool {
    return cursor.seek(this.current().of(key).first, key);
  }

  @inline private isAt(version: u32): bool {
    return this.header.version.loadAcquire() === version;
  }

  /** Makes the cursor's link lead to `node`. This is the linearization point of an update. */
  private relink(version: u32, node: KeyNode | null): bool {
    const word = this.header.version;
    const raised = nextVersion(version);
    return dcas<u32, KeyNode | null>(word, cursor.link, version, cursor.curr, raised, node);
  }

  double(old: Buckets): void {
    const header = this.header;
    // Only the holder of the claim looks at the successor.
    let copy = old.successor.loadPlain();
    if (copy === null) copy = Buckets.create(old.size * 2);
    old.successor.storePlain(copy);
    const version = header.version.loadAcquire();
    let copied: u32 = 0;
    while (copied < old.size && this.isAt(version)) this.split(old, copy, copied++, version);
    if (
      dcas<u32, Buckets>(header.version, header.buckets, version, old, nextVersion(version), copy)
    ) {
      doublings.increment();
      for (let index: u32 = 0; index < old.size; index++) this.empty(old, index);
      return;
    }
    for (let index: u32 = 0; index < copied; index++) {
      this.empty(copy, index);
      this.empty(copy, index + old.size);
    }
    old.isClaimed.storeRelease(0);
  }

  /** Copies one old bucket to the ends of its two new ones, or part of it if the version changes. */
  private split(old: Buckets, copy: Buckets, index: u32, version: u32): void {
    let lowEnd = copy.of(index).first;
    let highEnd = copy.of(index + old.size).first;
    let node = old.of(index).first.loadAcquire();
    while (node !== null && this.isAt(version)) {
      const key = node.key.loadAcquire();
      const twin = this.pool.take();
      twin.key.storeRelease(key);
      twin.next.storeRelease(null);
      const isLow = (key & old.size) === 0;
      (isLow ? lowEnd : highEnd).storeRelease(twin);
      if (isLow) lowEnd = twin.next;
      else highEnd = twin.next;
      node = node.next.loadAcquire();
    }
  }

  /** Frees the nodes of a bucket that no update can reach. */
  private empty(buckets: Buckets, index: u32): void {
    const first = buckets.of(index).first;
    let node = first.loadAcquire();
    first.storeRelease(null);
    while (node !== null) {
      const next = node.next.loadAcquire();
      this.pool.give(node);
      node = next;
    }
  }

  audit(census: Census): void {
    this.current().audit(census);
  }
}
