// The nodes of Sundell and Tsigas's skip list, and when they may be reclaimed.

import { allocate, isMarked, marked, release, retireBlock, Shared } from "../../memory";

function bytesFor(height: u32): usize {
  return offsetof<Tower>() + height * sizeof<usize>();
}

/** These fields are followed by one link for each level that the node is on. */
@final
@unmanaged
export class Tower {
  /**
   * The node is retired when these run out. One belongs to its deleter, one to its inserter until
   * the upper levels are linked, and one to each back link that leads here.
   */
  readonly claims!: Shared<u32>;
  /** Set once, by the deleter: an earlier node, at least as tall. Null stands for the head. */
  readonly back!: Shared<Tower | null>;
  readonly height!: Shared<u32>;
  /** ABSENT once the node is deleted, and never changed after that. */
  readonly value!: Shared<u32>;
  readonly key!: Shared<u32>;

  /** Its links are left for the caller to fill in. */
  static create(key: u32, value: u32, height: u32): Tower {
    const tower = changetype<Tower>(allocate(bytesFor(height)));
    tower.claims.storePlain(height > 1 ? 2 : 1);
    tower.back.storePlain(null);
    tower.height.storePlain(height);
    tower.value.storePlain(value);
    tower.key.storePlain(key);
    return tower;
  }

  /** Leads to a greater key. Once marked, it never changes and is never followed. */
  @inline next(level: u32): Shared<Tower> {
    return changetype<Shared<Tower>>(changetype<usize>(this) + bytesFor(level));
  }

  /** Marks a deleted node's links from the top down, so one mark implies all those above it. */
  freeze(): void {
    for (let level = this.height.loadPlain(); level-- > 0; ) {
      const link = this.next(level);
      let next = link.loadAcquire();
      while (!isMarked(next) && !link.cas(next, marked(next))) next = link.loadAcquire();
    }
  }

  /** False if the node is already retired. */
  tryClaim(): bool {
    for (let claims = this.claims.loadAcquire(); claims > 0; claims = this.claims.loadAcquire()) {
      if (this.claims.cas(claims, claims + 1)) return true;
    }
    return false;
  }

  /** A node is retired before the one its back link leads to, so following one is always safe. */
  dropClaim(): void {
    let tower: Tower | null = this;
    while (tower !== null && tower.claims.fetchAdd(u32.MAX_VALUE) === 1) {
      const back: Tower | null = tower.back.loadAcquire();
      retireBlock(changetype<usize>(tower), bytesFor(tower.height.loadPlain()));
      tower = back;
    }
  }

  /** Frees a node that was never linked. */
  discard(): void {
    release(changetype<usize>(this), bytesFor(this.height.loadPlain()));
  }
}
