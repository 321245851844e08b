// The two properties of a transactional consistency verifier (Avni, A Transactional Consistency
// Clock Defined and Optimized, 2009, section 4.2.1), judged from the events of impls/stm/tl/tl2.ts.
//
// A label-write counts from the moment that its whole write set is locked: until it ends, no
// version-access of those locations is defined.

import type { EventCheck } from "../vocabulary/checks.js";

/**
 * Consistency: a thread refuses a label that another has written since it last had news. News is a
 * sample of the clock, or the catching up that follows a refusal. With `newsIsPerWriter`, as the
 * thesis words it, only a refusal of a label that the same writer wrote no earlier is news.
 */
export function consistencyCheck(newsIsPerWriter: boolean): EventCheck {
  return (events) => {
    const lockedAt = new Map<number, number>();
    const writes = new Map<number, { writer: number; time: number }>();
    const newsAt = new Map<string, number>();
    const topic = (reader: number, writer: number): string =>
      newsIsPerWriter ? `${reader} of ${writer}` : `${reader}`;
    for (const [time, { thread, kind, subject, value }] of events.entries()) {
      const write = writes.get(subject);
      if (kind === "allocate") {
        // A block that is allocated again has new locks.
        for (let offset = 0; offset < value; offset += 8) writes.delete(subject + offset);
      } else if (kind === "write-set-locked") {
        lockedAt.set(thread, time);
      } else if (kind === "label-write" && value === 0n) {
        // The label of the initial state.
        writes.delete(subject);
      } else if (kind === "label-write") {
        writes.set(subject, { writer: thread, time: lockedAt.get(thread) ?? time });
      } else if (kind === "clock-start" || kind === "clock-catch-up") {
        if (!newsIsPerWriter) newsAt.set(topic(thread, thread), time);
      } else if (write !== undefined && write.writer !== thread) {
        const about = topic(thread, write.writer);
        const known = newsAt.get(about) ?? -1;
        if (kind === "version-refused" && newsIsPerWriter) {
          newsAt.set(about, Math.max(known, write.time));
        } else if (kind === "version-accepted" && known < write.time) {
          return `thread ${thread} accepted label ${value}, which thread ${write.writer} wrote after it last had news`;
        }
      }
    }
    return undefined;
  };
}

/**
 * Progress: a thread accepts a location that has not been labelled since its last version-access of
 * it. With `knowsOwnLabels`, as the thesis words it, its own label-writes are no excuse.
 */
export function progressCheck(knowsOwnLabels: boolean): EventCheck {
  return (events) => {
    const mustAccept = new Map<number, Set<number>>();
    for (const { thread, kind, subject, value } of events) {
      const threads = mustAccept.get(subject) ?? new Set();
      if (kind === "label-write") {
        mustAccept.set(subject, new Set(knowsOwnLabels ? [thread] : []));
      } else if (kind === "version-refused" && threads.has(thread)) {
        return `thread ${thread} refused label ${value}, which it had already seen`;
      } else if (kind === "version-refused" || kind === "version-accepted") {
        mustAccept.set(subject, threads.add(thread));
      }
    }
    return undefined;
  };
}
