// The verifier's side of the imports of a stepped module: it checks each access, and asks the
// scheduler whether the thread may go on.

import type { Event } from "../../vocabulary/checks.js";
import { ACCESS, type Hooks, isLoad } from "../../wasm/module/instance.js";
import { maxThreadsOf } from "../../wasm/module/request.js";
import type { Target } from "../target/target.js";
import { Violation } from "../target/violation.js";
import { ANY_GRAIN, NOBODY, type Scheduler } from "./scheduler.js";
import { grainOf, type Shadow } from "./shadow.js";
import type { Thread } from "./thread.js";
import type { Tracer } from "./tracer.js";

export const BUILDER = maxThreadsOf("verify");

/** The labels of impls/memory/epochs.ts. */
const RECLAIMER_LABELS = ["epoch", "epoch announcement"];
const MAX_LONE_STEPS = 1_000_000;

/** A word that the running thread may have changed, and what it and its neighbour held before. */
interface Write {
  address: number;
  low: number;
  high: number;
}

function wildWrite(address: number): Violation {
  return new Violation("memory", `it wrote to address ${address}, where nothing is allocated`);
}

export class Host {
  /** Undefined while the structure is built or audited. */
  running: Thread | undefined;
  /** Who is to run, once `running` has been suspended. */
  successor = NOBODY;
  /** The running thread has only just been chosen, so its next access needs no decision. */
  isChosen = false;
  /** Whether several threads are under way, so that accesses can conflict. */
  isConcurrent = false;
  events: Event[] = [];
  time = 0;

  private loneSteps = 0;
  private writeCount = 0;
  private readonly writes = [0, 1].map((): Write => ({ address: 0, low: 0, high: 0 }));
  private readonly kinds = new Map<number, string>();

  constructor(
    private readonly target: Target,
    private readonly shadow: Shadow,
    public scheduler: Scheduler,
    private readonly tracer: Tracer | undefined,
  ) {}

  readonly hooks: Partial<Hooks> & { event(kind: number, subject: number, value: bigint): void } = {
    clock: () => ++this.time,
    access: (kind, address) => {
      if (this.mayAccess(grainOf(address))) this.access(kind, address >>> 0);
    },
    accessPair: (first, second) => {
      if (!this.mayAccess(ANY_GRAIN)) return;
      this.access(ACCESS.readModifyWrite, first >>> 0);
      this.access(ACCESS.readModifyWrite, second >>> 0);
    },
    spin: () => this.wait(undefined),
    block: (address) => this.wait(address),
    wake: (address, count) => {
      this.touch(address, true);
      this.scheduler.wake(address, count);
    },
    label: (name, address, count, stride) => {
      this.tracer?.label(name, address, count, stride);
      if (this.target.stepsReclaimer || !RECLAIMER_LABELS.includes(name)) return;
      this.shadow.hidden.fill(1, grainOf(address), grainOf(address + count * stride));
    },
    allocated: (address, bytes) => {
      this.shadow.allocate(address, bytes);
      this.tracer?.allocated(address, bytes);
      if (this.target.eventChecks.length > 0) this.record("allocate", address, BigInt(bytes));
    },
    released: (address, bytes) => {
      this.tracer?.released(this.runner, address);
      this.shadow.release(address, bytes);
      for (let offset = 0; offset < bytes; offset += 8) this.touch(address + offset, true);
    },
    event: (kindAddress, subject, value) => {
      const kind = this.textAt(kindAddress);
      this.tracer?.event(this.runner, kind, subject >>> 0, value);
      if (this.target.eventChecks.length > 0) this.record(kind, subject >>> 0, value);
    },
  };

  /** Readies the host for another execution. */
  restart(scheduler: Scheduler, events: readonly Event[], time: number): void {
    this.scheduler = scheduler;
    this.events = [...events];
    this.time = time;
    this.loneSteps = this.writeCount = 0;
  }

  /** Looks at what the last access did. Hooks come before accesses, so this is done in the next. */
  settle(): void {
    this.tracer?.settle();
    const { words, watchers } = this.shadow;
    while (this.writeCount > 0) {
      const { address, low, high } = this.writes[--this.writeCount] as Write;
      const grain = grainOf(address);
      if (words[2 * grain] === low && words[2 * grain + 1] === high) continue;
      if (this.shadow.isWild(address)) {
        // Later executions count on unallocated memory being zero.
        words.set([low, high], 2 * grain);
        throw wildWrite(address);
      }
      this.scheduler.stir((watchers[grain] as number) & ~(1 << this.runner));
    }
  }

  private get runner(): number {
    return this.running?.id ?? BUILDER;
  }

  /** False if the access is of no interest, or the thread has been suspended before it. */
  private mayAccess(grain: number): boolean {
    const { running, scheduler } = this;
    if (running === undefined) return this.stepAlone();
    if (running.coroutine.resumed()) return true;
    this.settle();
    scheduler.tick();
    if (grain !== ANY_GRAIN && this.shadow.hidden[grain] === 1) return false;
    if (this.isChosen) {
      this.isChosen = false;
      return true;
    }
    const next = running.hasRetried()
      ? scheduler.afterRetry(running.id, grain)
      : scheduler.beforeAccess(running.id, grain);
    return this.goesOn(running, next);
  }

  private wait(sleepsOn: number | undefined): void {
    const { running, scheduler } = this;
    if (running === undefined) this.stepAlone();
    else if (running.coroutine.resumed()) this.isChosen = true;
    else {
      this.settle();
      scheduler.tick();
      this.tracer?.wait(running.id, sleepsOn);
      const { id } = running;
      const next = sleepsOn === undefined ? scheduler.afterSpin(id) : scheduler.sleep(id, sleepsOn);
      this.goesOn(running, next);
    }
  }

  private goesOn(running: Thread, next: number): boolean {
    if (next === running.id) return true;
    if (this.scheduler.halted === running.id) this.tracer?.halted(running.id);
    this.successor = next;
    running.coroutine.suspend();
    return false;
  }

  private stepAlone(): true {
    if (++this.loneSteps < MAX_LONE_STEPS) return true;
    throw new Violation("invariant", "building or auditing the structure does not end");
  }

  private access(kind: number, address: number): void {
    const { shadow, running } = this;
    const isWrite = !isLoad(kind);
    if (running) this.tracer?.access(running.id, kind, address);
    if (shadow.isFreed(address) && !this.target.typeStable) {
      const who = running ? `thread ${running.id}` : "the audit";
      throw new Violation(
        "memory",
        `${who} ${isWrite ? "wrote" : "read"} a node after it was freed`,
      );
    }
    if (isWrite && running === undefined && shadow.isWild(address)) throw wildWrite(address);
    this.touch(address, isWrite);
    if (!isWrite || running === undefined) return;
    const write = this.writes[this.writeCount++] as Write;
    write.address = address;
    write.low = shadow.words[2 * grainOf(address)] as number;
    write.high = shadow.words[2 * grainOf(address) + 1] as number;
  }

  private touch(address: number, isWrite: boolean): void {
    if (this.isConcurrent && !this.shadow.isWild(address)) {
      this.shadow.touch(this.runner, grainOf(address), isWrite);
    }
  }

  private record(kind: string, subject: number, value: bigint): void {
    this.events.push({ thread: this.runner, kind, subject, value });
  }

  /** A string literal: UTF-16, with its length in bytes just before it. */
  private textAt(address: number): string {
    let text = this.kinds.get(address);
    if (text === undefined) {
      const { memory, words } = this.shadow;
      text = Buffer.from(memory.buffer, address, words[address / 4 - 1]).toString("utf16le");
      this.kinds.set(address, text);
    }
    return text;
  }
}
