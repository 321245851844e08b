// The split-ordering transformation (Shalev's thesis, Figure 2.2). Sorting keys by their reversed
// bits keeps the keys of a bucket together at every table size.

/** Set in an item's key, and clear in a bucket's, so a dummy sorts just before its items. */
const ITEM_BIT: u32 = 0x80000000;

/** The reversal of each byte. Every thread writes the same values here before any starts. */
const REVERSED_BYTES: usize = memory.data(256);
for (let byte: u32 = 1; byte < 256; byte++) {
  store<u8>(byte, (reversedByte(byte >> 1) >> 1) | ((byte & 1) << 7), REVERSED_BYTES);
}

function reversedByte(byte: u32): u32 {
  return u32(load<u8>(byte, REVERSED_BYTES));
}

function reverseBits(bits: u32): u32 {
  return (
    (reversedByte(bits & 0xff) << 24) |
    (reversedByte((bits >> 8) & 0xff) << 16) |
    (reversedByte((bits >> 16) & 0xff) << 8) |
    reversedByte(bits >> 24)
  );
}

export function itemKey(key: u32): u32 {
  return reverseBits(key | ITEM_BIT);
}

export function dummyKey(bucket: u32): u32 {
  return reverseBits(bucket);
}

export function isItemKey(splitKey: u32): bool {
  return (splitKey & 1) !== 0;
}

/** The key or bucket number that a split-order key was made from. */
export function originalKey(splitKey: u32): u32 {
  return reverseBits(splitKey) & ~ITEM_BIT;
}

/** The bucket that `bucket` split from: itself without its highest set bit. */
export function parentOf(bucket: u32): u32 {
  return bucket & ~(ITEM_BIT >> clz(bucket));
}
