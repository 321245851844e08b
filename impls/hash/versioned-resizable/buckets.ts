// One generation of a table's buckets. Outgrown ones, which together are smaller than the current
// one, are not reclaimed.

import { DcasWord } from "../../dcas";
import { Census } from "../../harness/tally";
import { auditList } from "../../list/audit";
import { KeyNode } from "../../list/versioned";
import { reserve, Shared, sharedArray } from "../../memory";

@final
@unmanaged
export class Bucket {
  /** Unused where one version stands for the whole table. */
  readonly version!: DcasWord<u32>;
  readonly first!: DcasWord<KeyNode | null>;
}

@final
@unmanaged
export class Buckets {
  /** These two are fixed before the array is published. The size is a power of two. */
  size!: u32;
  private start!: usize;
  /** The array of twice the size, once there is one. */
  readonly successor!: Shared<Buckets | null>;
  /** 1 if a thread has undertaken to double this array. Others leave that to it. */
  readonly isClaimed!: Shared<u32>;
  /** Where threads help to move the buckets: how many have been handed out. */
  readonly handedOut!: Shared<u32>;

  /** The bucket of a key. Keys are their own hash codes. */
  @inline of(key: u32): Bucket {
    return changetype<Bucket>(this.start + usize(key & (this.size - 1)) * offsetof<Bucket>());
  }

  static create(size: u32): Buckets {
    const buckets = changetype<Buckets>(reserve(offsetof<Buckets>()));
    buckets.size = size;
    buckets.start = changetype<usize>(sharedArray<u64>("bucket", size));
    return buckets;
  }

  audit(census: Census): void {
    for (let index: u32 = 0; index < this.size; index++) {
      auditList<KeyNode>(this.of(index).first.load(), census, index, this.size);
    }
  }
}
