// The two kinds of node in Lea's skip list. See lea.ts.

import { discard, isMarked, marked, retire, Shared } from "../memory";
import { policy } from "../policy";

/** The key of the node that ends the base list, and of the index that ends every level. */
export const END_KEY: u32 = u32.MAX_VALUE;
export const MAX_LEVELS: u32 = 30;

@final
@unmanaged
export class BaseNode {
  readonly key!: Shared<u32>;
  /** Marked when this node is deleted, and never changed after that. */
  readonly next!: Shared<BaseNode>;
  /** The highest of its indexes, if it has any. Fixed before the node is linked. */
  readonly tower!: Shared<Index | null>;
  /** With a tower: how many of the node's inserter and deleter have finished with it. */
  readonly finished!: Shared<u32>;

  constructor(key: u32, height: u32) {
    this.key.storePlain(key);
    let tower: Index | null = null;
    for (let level: u32 = 0; level < height; level++) tower = new Index(key, this, tower);
    this.tower.storePlain(tower);
  }

  height(): u32 {
    let height: u32 = 0;
    for (let index = this.tower.loadPlain(); index !== null; height++) {
      index = index.down.loadPlain();
    }
    return height;
  }

  /** From the top down, so that a search which drops onto a marked index can start over. */
  markTower(): void {
    let index = this.tower.loadPlain();
    while (index !== null) {
      mark<Index>(index.right);
      index = index.down.loadPlain();
    }
  }

  /** Frees the node and its tower: at once if it was never linked, else by epochs. */
  free(wasLinked: bool): void {
    let index = this.tower.loadPlain();
    while (index !== null) {
      const down = index.down.loadPlain();
      if (wasLinked) retire<Index>(index);
      else discard<Index>(index);
      index = down;
    }
    if (wasLinked) retire<BaseNode>(this);
    else discard<BaseNode>(this);
  }
}

@final
@unmanaged
export class Index {
  /** A copy of the node's. */
  readonly key!: Shared<u32>;
  /** Marked before the node is deleted, and never changed after that. */
  readonly right!: Shared<Index>;
  /** Null on level 1. */
  readonly down!: Shared<Index | null>;
  readonly node!: Shared<BaseNode>;

  constructor(key: u32, node: BaseNode, down: Index | null) {
    this.key.storePlain(key);
    this.down.storePlain(down);
    this.node.storePlain(node);
  }

  /** For an index above level 1. */
  @inline below(): Index {
    return changetype<Index>(this.down.loadPlain());
  }
}

/** Freezes a link. False if another thread has already. */
export function mark<T>(link: Shared<T>): bool {
  while (true) {
    const target = link.loadAcquire();
    if (isMarked(target)) return false;
    if (link.cas(target, marked(target))) return true;
    policy.retry();
  }
}
