// The shared-memory module: all that an algorithm needs from the machine it runs on.

export { cload, releaseAdvisoryLock, resourceRecord, stealAdvisoryLock } from "./advisory";
export { isolated, nameItems, PaddedArray, paddedArray, SharedArray, sharedArray } from "./arrays";
export { Buffer } from "./buffer";
export { Counter, counter } from "./counter";
export { retire, retireBlock } from "./epochs";
export { allocate, allocateZeroed, discard, release, reserve } from "./heap";
export { MAX_THREADS } from "./layout";
export { isMarked, marked, unmarked } from "./marks";
export { Random } from "./random";
export { dcasInstruction, dcasInstructionSharedLoad, fence, Shared } from "./shared";
export {
  clearWhenPreempted,
  disablePreemption,
  enablePreemption,
  isThreadRunning,
  keepWhenPreempted,
  systemLock,
} from "./system";
export { check, localWork, now, option, pause, threadCount, threadId } from "./thread";
export { Note, note, uncharged } from "./uncharged";
