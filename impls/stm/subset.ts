// The result of a range query, which "extracts a subset of keys within a given key range" (Shalev,
// Techniques for Building Highly Concurrent Data Structures, 2007, section 3.4).
//
// Departures: the source does not say how a subset is kept. This one is a sorted array of the
// thread's own, which every query uses again. Its checksum is ours, for checking results.

import { Buffer, Note, note } from "../memory";

/** What a key adds to the checksum of a range. Few sets of small keys have the same sum. */
export function rangeTerm(key: u32): i32 {
  return i32((key + 1) * (key + 1) * (key + 1));
}

@unmanaged
class Member {
  key!: u32;
}

@final
export class Subset {
  private readonly members: Buffer<Member> = new Buffer<Member>();
  private readonly sum: Note = note();

  @inline clear(): void {
    this.members.clear();
    this.sum.set(0);
  }

  /** The key must be greater than all that are there. */
  @inline append(key: u32): void {
    this.members.push().key = key;
    this.sum.add(rangeTerm(key));
  }

  insert(key: u32): void {
    const members = this.members;
    const place = this.placeOf(key);
    if (this.holdsAt(place, key)) return;
    members.push();
    for (let index = members.length - 1; index > place; index--) {
      members.at(index).key = members.at(index - 1).key;
    }
    members.at(place).key = key;
    this.sum.add(rangeTerm(key));
  }

  delete(key: u32): void {
    const members = this.members;
    const place = this.placeOf(key);
    if (!this.holdsAt(place, key)) return;
    this.sum.add(-i64(rangeTerm(key)));
    members.length--;
    for (let index = place; index < members.length; index++) {
      members.at(index).key = members.at(index + 1).key;
    }
  }

  /** The wrapping sum of `rangeTerm` over the keys. */
  @inline checksum(): i32 {
    return i32(this.sum.value);
  }

  /** How many keys are less than this one. */
  private placeOf(key: u32): u32 {
    let low: u32 = 0;
    for (let high = this.members.length; low < high; ) {
      const middle = (low + high) / 2;
      if (this.members.at(middle).key < key) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  @inline private holdsAt(place: u32, key: u32): bool {
    return place < this.members.length && this.members.at(place).key === key;
  }
}

/** What this thread's last range query found. */
export const subset = new Subset();
