// A DCAS in software marks the words it is working on with a bit pattern that no value may have.
//
//     0xxx...  a value from 0 to 2^31 - 1
//     11xx...  a value from -2^30 to -1
//     10xx...  reserved

const TOP_BITS: u32 = 0xc0000000;
export const RESERVED: u32 = 0x80000000;

export function isReserved(bits: u32): bool {
  return (bits & TOP_BITS) === RESERVED;
}

/** Where the verifier starts a version, so that a few updates make it wrap around. */
export const LATE_VERSION: u32 = RESERVED - 4;

/** The successor of a version number, which wraps around at 2^31. */
export function nextVersion(version: u32): u32 {
  return (version + 1) & ~RESERVED;
}
