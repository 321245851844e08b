// What tells one execution from another, for a guided search. A sighting is a pair of statements:
//
// - two that a thread took one after the other, which shows a path such as a CAS's failure; or
// - two of different threads that met at a word, one of them writing. It counts as another sighting
//   if the earlier one's operation was still under way.
//
// The second and third times that an execution shows a pair are sightings too, such as of a retry.

import { MAX_THREADS } from "../machine/shadow.js";
import { BOUNDARY, isWriteIn, type Trail, threadIn, wordIn } from "../machine/trail.js";

/** Sightings are hashed to numbers below this. */
export const SIGHTINGS = 2 ** 18;

const KIND = { path: 1, meeting: 2, overlap: 3 } as const;
const MAX_TIMES = 3;
const SLOTS = 2 ** 14;
const NONE = -1;

// Positions in the trail. By a word's low bits: its last write, and each thread's last read since.
const lastWrites = new Int32Array(SLOTS).fill(NONE);
const lastReads = new Int32Array(SLOTS * MAX_THREADS).fill(NONE);
/** For each pair: MAX_TIMES by the number of the last scan that had it, plus how often that did. */
const times = new Float64Array(SIGHTINGS);
let scans = 0;
// By thread: its last step in the operation that it is in, and where its last operation ended.
const lastSteps = new Int32Array(MAX_THREADS);
const lastReturns = new Int32Array(MAX_THREADS);

/** Tells `see` of each sighting, with the positions of its two steps. */
export function scan(
  { entries, sites, length }: Trail,
  threads: number,
  see: (sighting: number, earlier: number, later: number) => void,
): void {
  const before = MAX_TIMES * scans++;
  const labelAt = (at: number): number =>
    2 * (sites[at] as number) + Number(isWriteIn(entries[at] as number));
  const report = (kind: number, earlier: number, later: number): void => {
    const mixed = Math.imul(4 * labelAt(earlier) + kind, 0x85ebca6b) ^ labelAt(later);
    const pair = Math.imul(mixed, 0x9e3779b1) >>> Math.clz32(SIGHTINGS - 1);
    const seen = Math.max(0, (times[pair] as number) - before);
    if (seen === MAX_TIMES) return;
    times[pair] = before + seen + 1;
    see((pair + seen) % SIGHTINGS, earlier, later);
  };
  const meet = (earlier: number, later: number): void => {
    if (earlier === NONE) return;
    const other = threadIn(entries[earlier] as number);
    if (other === threadIn(entries[later] as number)) return;
    report(earlier > (lastReturns[other] as number) ? KIND.overlap : KIND.meeting, earlier, later);
  };

  lastSteps.fill(NONE);
  lastReturns.fill(NONE);
  for (let at = 0; at < length; at++) {
    const entry = entries[at] as number;
    const thread = threadIn(entry);
    if (lastSteps[thread] !== NONE) report(KIND.path, lastSteps[thread] as number, at);
    lastSteps[thread] = wordIn(entry) === BOUNDARY ? NONE : at;
    if (wordIn(entry) === BOUNDARY) {
      lastReturns[thread] = at;
      continue;
    }
    const slot = wordIn(entry) % SLOTS;
    meet(lastWrites[slot] as number, at);
    if (!isWriteIn(entry)) {
      lastReads[slot * MAX_THREADS + thread] = at;
      continue;
    }
    lastWrites[slot] = at;
    for (let read = slot * MAX_THREADS; read < slot * MAX_THREADS + threads; read++) {
      meet(lastReads[read] as number, at);
      lastReads[read] = NONE;
    }
  }
  for (let at = 0; at < length; at++) {
    const entry = entries[at] as number;
    const slot = wordIn(entry) % SLOTS;
    lastWrites[slot] = lastReads[slot * MAX_THREADS + threadIn(entry)] = NONE;
  }
}
