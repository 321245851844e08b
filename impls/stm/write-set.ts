import { Buffer, Shared } from "../memory";

@final
@unmanaged
export class Write {
  private address!: usize;
  value!: u32;

  @inline get word(): Shared<u32> {
    return changetype<Shared<u32>>(this.address);
  }

  set word(word: Shared<u32>) {
    this.address = word.address;
  }
}

/** One of 64 bits, by multiplicative hashing. */
export function filterBit(address: usize): u64 {
  return u64(1) << u64((u32(address) * 0x9e3779b1) >>> 26);
}

/** An attempt's deferred writes, one for each word, behind a Bloom filter of their addresses. */
@final
export class WriteSet {
  readonly writes: Buffer<Write> = new Buffer<Write>();
  private filter: u64 = 0;

  @inline find(word: Shared<u32>): Write | null {
    // Most reads come before the first write, and need not even be hashed.
    const filter = this.filter;
    return filter === 0 || (filter & filterBit(word.address)) === 0 ? null : this.search(word);
  }

  private search(word: Shared<u32>): Write | null {
    for (let index = this.writes.length; index > 0; index--) {
      const write = this.writes.at(index - 1);
      if (write.word === word) return write;
    }
    return null;
  }

  put(word: Shared<u32>, value: u32): void {
    let write = this.find(word);
    if (write === null) {
      write = this.writes.push();
      write.word = word;
      this.filter |= filterBit(word.address);
    }
    write.value = value;
  }

  /** Stores every value in its word. A reader that sees one also sees the lock that covers it. */
  writeBack(): void {
    const writes = this.writes;
    for (let index: u32 = 0; index < writes.length; index++) {
      writes.at(index).word.storeRelease(writes.at(index).value);
    }
  }

  @inline clear(): void {
    this.writes.clear();
    this.filter = 0;
  }
}
