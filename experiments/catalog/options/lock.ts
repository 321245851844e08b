// The `lock` option, for any implementation that takes its lock as a type argument.

import type { ChoiceOption, Options, TypeExpression } from "../../vocabulary/parts.js";

const LOCK_TYPES = {
  spin: "locks/spin-lock#SpinLock",
  mcs: "locks/mcs-lock#McsLock",
  blocking: "locks/blocking-lock#BlockingLock",
  pthread: "locks/pthread-mutex#PthreadMutex",
  ticket: "locks/ticket-lock#TicketLock",
  clh: "locks/clh-lock#ClhLock",
} as const;

export type LockName = keyof typeof LOCK_TYPES;

export const LOCK_NAMES = Object.keys(LOCK_TYPES) as LockName[];

export const lock: ChoiceOption = {
  about:
    "the kind of lock: test-and-test-and-set, MCS queue, spin and then sleep, sleep at once, ticket, or CLH queue",
  kind: "choice",
  choices: LOCK_NAMES,
  default: "spin",
};

/** The `type` of an implementation whose class takes the chosen lock. */
export function withLock(generic: TypeExpression): (options: Options) => TypeExpression {
  return (options) => `${generic}<${LOCK_TYPES[options.lock as LockName]}>`;
}

/** Whether an operation that changes nothing still takes a lock, as it does in the sources. */
export function lockedOrNot(about: string): ChoiceOption {
  return { about, kind: "choice", choices: ["locked", "unlocked"], default: "locked" };
}
