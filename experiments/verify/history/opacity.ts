// Opacity (Guerraoui and Kapalka, 2008): all attempts at transactions, aborted ones included, fit
// one serial order that respects real time, in which each reads what committed ones last wrote.
//
// A location's first value, unless it was reported, is whatever the order first reads there. A
// block that is allocated again holds new locations.

import { groupBy } from "../../base/group-by.js";
import type { Event } from "../../vocabulary/checks.js";

type Values = Map<number, bigint>;

interface Attempt {
  readonly thread: number;
  readonly start: number;
  end: number;
  outcome: "commit" | "abort" | "pending";
  /** Of locations that it had not itself written. */
  readonly reads: Values;
  readonly writes: Values;
}

const GRAIN = 8;

function gather(events: readonly Event[], first: Values): Attempt[] | string {
  const attempts: Attempt[] = [];
  const running = new Map<number, Attempt>();
  /** For each grain of a block that has been allocated, a number that no earlier one had. */
  const renamed = new Map<number, number>();
  let grains = 0;
  let time = 0;
  for (const { thread, kind, subject, value } of events) {
    time++;
    const attempt = running.get(thread);
    const grain = renamed.get(subject - (subject % GRAIN));
    const location = grain === undefined ? subject : (subject % GRAIN) - grain * GRAIN;
    if (kind === "allocate") {
      const end = subject + Number(value);
      for (let address = subject; address < end; address += GRAIN) renamed.set(address, ++grains);
    } else if (kind === "begin") {
      if (attempt) return `thread ${thread} began an attempt before it had ended the last`;
      const sets = { reads: new Map(), writes: new Map() };
      const begun: Attempt = { thread, start: time, end: Infinity, outcome: "pending", ...sets };
      running.set(thread, begun);
      attempts.push(begun);
    } else if (kind === "write") {
      (attempt?.writes ?? first).set(location, value);
    } else if (attempt && kind === "read") {
      const known = attempt.writes.get(location) ?? attempt.reads.get(location);
      if (known === undefined) attempt.reads.set(location, value);
      else if (known !== value) {
        return `an attempt by thread ${thread} read ${value} where it had seen ${known}`;
      }
    } else if (attempt && (kind === "commit" || kind === "abort")) {
      attempt.end = time;
      attempt.outcome = kind;
      running.delete(thread);
    }
  }
  return attempts;
}

/** Whether the attempts left in `queues`, a reversed list for each thread, can follow `memory`. */
function canOrder(queues: Attempt[][], memory: Values): boolean {
  const heads = queues.flatMap((queue) => queue.at(-1) ?? []);
  if (heads.length === 0) return true;
  const firstEnd = Math.min(...heads.map(({ end }) => end));
  for (const attempt of heads.sort((a, b) => a.end - b.end)) {
    const unknown = attempt.start < firstEnd ? unknownReads(attempt, memory) : undefined;
    if (unknown === undefined) continue;
    const queue = queues.find((candidate) => candidate.at(-1) === attempt) as Attempt[];
    const { outcome, writes } = attempt;
    const follows = (changes: readonly [number, bigint][]): boolean => {
      const before = changes.map(([location]) => [location, memory.get(location)] as const);
      for (const [location, value] of changes) memory.set(location, value);
      queue.pop();
      if (canOrder(queues, memory)) return true;
      queue.push(attempt);
      for (const [location, value] of before) {
        if (value === undefined) memory.delete(location);
        else memory.set(location, value);
      }
      return false;
    };
    // An attempt that changes nothing loses nothing by going first.
    if (unknown.length === 0 && (outcome === "abort" || writes.size === 0)) return follows([]);
    if (outcome !== "abort" && follows([...unknown, ...writes])) return true;
    if (outcome !== "commit" && follows(unknown)) return true;
  }
  return false;
}

/** Its reads of locations with no value yet, or undefined if another read disagrees with memory. */
function unknownReads({ reads }: Attempt, memory: Values): [number, bigint][] | undefined {
  const unknown: [number, bigint][] = [];
  for (const read of reads) {
    const held = memory.get(read[0]);
    if (held === undefined) unknown.push(read);
    else if (held !== read[1]) return undefined;
  }
  return unknown;
}

export function checkOpaque(events: readonly Event[]): string | undefined {
  const memory: Values = new Map();
  const attempts = gather(events, memory);
  if (typeof attempts === "string") return attempts;
  // Attempts that neither read nor wrote fit anywhere, and a retry loop can make thousands.
  const telling = attempts.filter(({ reads, writes }) => reads.size + writes.size > 0);
  const queues = groupBy(telling.reverse(), ({ thread }) => thread);
  if (canOrder(queues, memory)) return undefined;
  return "no serial order of the attempts, aborted ones included, explains what they read";
}
