// Which words the threads of one scenario contend for. To switch threads elsewhere changes nothing.

import { ANYWHERE } from "../machine/scheduler.js";
import { MAX_THREADS } from "../machine/shadow.js";
import { isWriteIn, type Trail, threadIn, wordIn } from "../machine/trail.js";

const WRITTEN = 1 << MAX_THREADS;
/** By a word's low bits: the threads that have touched it, and whether one wrote. */
const usage = new Uint16Array(2 ** 15);

export function forgetContention(): void {
  usage.fill(0);
}

export function learnContention({ entries, length }: Trail): void {
  for (let at = 0; at < length; at++) {
    const entry = entries[at] as number;
    const use = (1 << threadIn(entry)) | (isWriteIn(entry) ? WRITTEN : 0);
    (usage[wordIn(entry) % usage.length] as number) |= use;
  }
}

export function isContended(address: number): boolean {
  const users = (usage[(address >>> 2) % usage.length] as number) - WRITTEN;
  return address === ANYWHERE || (users > 0 && (users & (users - 1)) !== 0);
}
