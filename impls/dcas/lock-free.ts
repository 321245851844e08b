// A lock-free DCAS built from CAS. An operation writes its arguments in a descriptor and freezes
// its two words, the lower address first, by swapping their values for tokens. Whoever meets a
// token finishes the operation, so nobody waits.
//
//     low word  --> descriptor { words, expected and new values, outcome }
//     high word --> claim ------^
//
// Only the owner freezes the low word. Anyone may freeze the high one, and may do it late, after
// the operation is over and the word has gone back to the expected value. So each thread uses a
// claim of its own, the outcome names the one claim that counts, and any other claim is replaced by
// the value it displaced. The high word is thawed first: a claim whose descriptor has left the low
// word is a late one. An uncontended operation takes five CASes.
//
// Source: descriptors and address order are from Harris, Fraser and Pratt, A Practical Multi-Word
// Compare-and-Swap Operation, 2002. Greenwald's thesis has no such DCAS; it stands in for the
// instruction on real processors.
//
// Guarantees: linearizable, lock-free. Its loads are sequentially consistent, as a DCAS must be.
//
// Departures: claims take the place of that paper's RDCSS, which two words do not need.
// Descriptors and claims are reclaimed by epochs.

import { discard, retire, Shared } from "../memory";
import { isReserved, RESERVED } from "./reserved";

const UNDECIDED: u32 = 0;
const FAILED: u32 = 1;
const CLAIM_BIT: u32 = 1;

/** It repeats what a reader needs, because a late claim may outlive its descriptor. */
@unmanaged
class Claim {
  readonly descriptor!: Shared<Descriptor>;
  readonly low!: Shared<Shared<u32>>;
  readonly expectedHigh!: Shared<u32>;
}

/** Fixed once published, but for the outcome. It doubles as its owner's claim. */
@final
@unmanaged
class Descriptor extends Claim {
  readonly high!: Shared<Shared<u32>>;
  readonly expectedLow!: Shared<u32>;
  readonly newLow!: Shared<u32>;
  readonly newHigh!: Shared<u32>;
  /** UNDECIDED, then for good FAILED or the token of the claim that counts. */
  readonly outcome!: Shared<u32>;
}

function tokenOf(record: Claim): u32 {
  return RESERVED | u32(changetype<usize>(record) >> 1);
}

function recordOf<T>(token: u32): T {
  return changetype<T>(usize((token & ~CLAIM_BIT) << 1));
}

function fillClaim(claim: Claim, descriptor: Descriptor, low: Shared<u32>, expected: u32): void {
  claim.descriptor.storePlain(descriptor);
  claim.low.storePlain(low);
  claim.expectedHigh.storePlain(expected);
}

/** Returns once `token`, which was read from `word`, has left it. */
function clear(word: Shared<u32>, token: u32): void {
  if ((token & CLAIM_BIT) === 0) {
    help(recordOf<Descriptor>(token));
    return;
  }
  const claim = recordOf<Claim>(token);
  const descriptor = claim.descriptor.loadPlain();
  if (claim.low.loadPlain().load() === tokenOf(descriptor)) help(descriptor);
  if (word.load() === token) word.cas(token, claim.expectedHigh.loadPlain());
}

function help(descriptor: Descriptor): void {
  const claim = new Claim();
  fillClaim(claim, descriptor, descriptor.low.loadPlain(), descriptor.expectedHigh.loadPlain());
  complete(descriptor, claim);
  retire(claim);
}

/** Takes an operation from its frozen low word to its end. `claim` is in no word afterwards. */
function complete(descriptor: Descriptor, claim: Claim): bool {
  const high = descriptor.high.loadPlain();
  const expected = descriptor.expectedHigh.loadPlain();
  const ours = tokenOf(claim) | CLAIM_BIT;
  let hasClaimed = false;
  let outcome = descriptor.outcome.load();
  for (; outcome === UNDECIDED; outcome = descriptor.outcome.load()) {
    const seen = high.compareExchange(expected, ours);
    hasClaimed = seen === expected;
    // Deciding for a claim is the linearization point of a success.
    if (hasClaimed) descriptor.outcome.cas(UNDECIDED, ours);
    else if (!isReserved(seen)) descriptor.outcome.cas(UNDECIDED, FAILED);
    else if (isClaimFor(seen, descriptor)) descriptor.outcome.cas(UNDECIDED, seen);
    else clear(high, seen);
  }
  const succeeded = outcome !== FAILED;
  if (hasClaimed && outcome !== ours) high.cas(ours, expected);
  if (succeeded) high.cas(outcome, descriptor.newHigh.loadPlain());
  const value = (succeeded ? descriptor.newLow : descriptor.expectedLow).loadPlain();
  descriptor.low.loadPlain().cas(tokenOf(descriptor), value);
  return succeeded;
}

function isClaimFor(token: u32, descriptor: Descriptor): bool {
  if ((token & CLAIM_BIT) === 0) return false;
  return recordOf<Claim>(token).descriptor.loadPlain() === descriptor;
}

/** The value of a word in which `token` was just seen. */
export function loadPastToken(word: Shared<u32>, token: u32): u32 {
  let seen = token;
  do {
    clear(word, seen);
    seen = word.load();
  } while (isReserved(seen));
  return seen;
}

export function lockFreeCas(word: Shared<u32>, expected: u32, value: u32): bool {
  let seen = word.compareExchange(expected, value);
  while (isReserved(seen)) {
    clear(word, seen);
    seen = word.compareExchange(expected, value);
  }
  return seen === expected;
}

export function lockFreeStore(word: Shared<u32>, value: u32): void {
  while (true) {
    const seen = word.load();
    // Unreached: our structures store only to unlinked nodes, where a token can only be a late
    // helper's.
    if (isReserved(seen)) clear(word, seen);
    else if (word.cas(seen, value)) return;
  }
}

/** `low` must lie below `high`, which keeps helping from going round in a circle. */
export function lockFreeDcas(
  low: Shared<u32>,
  high: Shared<u32>,
  expectedLow: u32,
  expectedHigh: u32,
  newLow: u32,
  newHigh: u32,
): bool {
  // An operation that is bound to fail should not freeze the low word.
  const seen = high.load();
  if (seen !== expectedHigh && !isReserved(seen)) return false;
  const descriptor = new Descriptor();
  fillClaim(descriptor, descriptor, low, expectedHigh);
  descriptor.high.storePlain(high);
  descriptor.expectedLow.storePlain(expectedLow);
  descriptor.newLow.storePlain(newLow);
  descriptor.newHigh.storePlain(newHigh);
  if (!lockFreeCas(low, expectedLow, tokenOf(descriptor))) {
    discard(descriptor);
    return false;
  }
  const succeeded = complete(descriptor, descriptor);
  retire(descriptor);
  return succeeded;
}
