// An array whose transactions read, compute in private, and then take effect by one CASn: the use
// of CASn that Greenwald describes. A cell that is only read is swapped for the value it had.
//
//     read a = 5, read b = 1, write b = 2      CASn([a, 5 -> 5], [b, 1 -> 2])
//
// An attempt may read values that never stood together, and then its CASn fails. That is harmless
// in an array, but not among pointers, so this scheme serves no other structure.
//
// Departures: those of casn.ts.
//
// --- scheme
// id: casn
// about: Greenwald's CASn from DCAS, with helping
// source: >
//   Greenwald, Non-Blocking Synchronization and System Design, 1999, section 3.1 and Appendix C.3
// guarantees: [linearizable, lock-free]
// remarks: It is not opaque.
// structures: [array]
// options:
//   dcas: { from: dcas }
//   domains: { from: dcas/transactions/domains }
//   stallTime: { from: dcas/transactions/stalls }
//   takeover: { from: dcas/transactions/election }
// verify:
//   from: dcas/transactions/domains

import { Buffer, check } from "../../memory";
import { Handle, Scheme } from "../../stm/scheme";
import { filterBit } from "../../stm/write-set";
import { DcasWord } from "../index";
import { Casn, Swap } from "./casn";
import { fieldOf, newObject } from "./fields";

const swaps = new Buffer<Swap>();
/** A Bloom filter of the words that this attempt has written. */
let written: u64 = 0;

@final
export class CasnScheme implements Scheme {
  private readonly casn: Casn = new Casn();

  @inline begin(_isReadOnly: bool, _failures: u32): void {
    swaps.clear();
    written = 0;
  }

  read(object: Handle, field: u32): u32 {
    const word = fieldOf(object, field);
    const mayBeWritten = (written & filterBit(word.address)) !== 0;
    return (mayBeWritten ? this.swapFor(word) : this.addSwap(word)).value;
  }

  write(object: Handle, field: u32, value: u32, _isLink: bool): void {
    const word = fieldOf(object, field);
    this.swapFor(word).value = value;
    written |= filterBit(word.address);
  }

  private swapFor(word: DcasWord<u32>): Swap {
    for (let index = swaps.length; index > 0; index--) {
      if (swaps.at(index - 1).word === word) return swaps.at(index - 1);
    }
    // Unreached: the array reads a cell before it writes it, so it takes a false hit in the filter.
    return this.addSwap(word);
  }

  private addSwap(word: DcasWord<u32>): Swap {
    const value = this.casn.read(word);
    const swap = swaps.push();
    swap.word = word;
    swap.expected = value;
    swap.value = value;
    return swap;
  }

  /** Only the builder allocates, and its attempts never fail. */
  allocate(fields: u32): Handle {
    return newObject(fields);
  }

  free(_object: Handle, _fields: u32): void {
    check(false, "objects under CASn cannot be freed");
  }

  @inline commit(): bool {
    return this.casn.compareAndSwap(swaps);
  }

  isDoomed(): bool {
    return false;
  }

  audit(): void {
    this.casn.audit();
  }

  peek(object: Handle, field: u32): u32 {
    return fieldOf(object, field).load();
  }
}
