// Writes down an execution for a person to read. Addresses become the labels an algorithm gave
// them, and nodes are numbered in the order they were allocated.

import { type Call, formatCall, type Value } from "../../vocabulary/model.js";
import { ACCESS, isLoad } from "../../wasm/module/instance.js";
import { BUILDER } from "./host.js";
import { grainOf, type Shadow } from "./shadow.js";

export interface TraceLine {
  readonly thread: number;
  readonly text: string;
  /** A step within an operation, rather than its call or return. */
  readonly isStep: boolean;
}

interface Region {
  readonly name: string;
  readonly address: number;
  readonly count: number;
  readonly stride: number;
}

interface Unsettled {
  readonly thread: number;
  readonly kind: number;
  readonly address: number;
  readonly before: readonly [number, number];
}

/** Smaller values are not taken for addresses. */
const LOWEST_ADDRESS = 4096;

export class Tracer {
  private readonly written: TraceLine[] = [];
  private readonly regions: Region[] = [];
  private unsettled: Unsettled[] = [];
  private nodes = 0;
  /** Where the lines of the call in progress start, if it runs alone. */
  private aloneFrom: number | undefined;

  constructor(private readonly shadow: Shadow) {}

  get lines(): readonly TraceLine[] {
    // An access that is still unsettled is the one at which the execution was stopped.
    const stopped = this.unsettled.map(({ thread, kind, address }) => {
      const verb = isLoad(kind) ? "read" : "write";
      return { thread, text: `${verb} ${this.place(address)}`, isStep: true };
    });
    return [...this.written, ...stopped];
  }

  label(name: string, address: number, count: number, stride: number): void {
    this.regions.push({ name, address, count, stride });
  }

  allocated(address: number, bytes: number): void {
    this.settle();
    this.label(`node${++this.nodes}`, address, 1, bytes);
  }

  released(thread: number, address: number): void {
    this.step(thread, `free ${this.place(address)}`);
  }

  called(thread: number, call: Call, isAlone: boolean): void {
    this.aloneFrom = isAlone ? this.written.length : undefined;
    this.written.push({ thread, text: formatCall(call), isStep: false });
  }

  /** A call that ran alone and returned is cut down to this one line. */
  returned(thread: number, call: Call, result: Value): void {
    if (this.aloneFrom !== undefined) this.written.length = this.aloneFrom;
    const text = `${formatCall(call)} returns ${JSON.stringify(result)}`;
    this.written.push({ thread, text, isStep: false });
  }

  halted(thread: number): void {
    this.written.push({ thread, text: "is halted for good", isStep: false });
  }

  wait(thread: number, sleepsOn: number | undefined): void {
    this.step(thread, sleepsOn === undefined ? "spin" : `sleep on ${this.place(sleepsOn)}`);
  }

  event(thread: number, kind: string, subject: number, value: bigint): void {
    const details =
      subject === 0 && value === 0n ? "" : ` ${this.value(subject)} ${this.value(Number(value))}`;
    this.step(thread, `[${kind}${details}]`);
  }

  access(thread: number, kind: number, address: number): void {
    this.unsettled.push({ thread, kind, address, before: this.wordsAt(address) });
  }

  /** Describes the last access, now that its effect can be seen. */
  settle(): void {
    const { unsettled } = this;
    this.unsettled = [];
    for (const access of unsettled) {
      const prefix = unsettled.length > 1 ? "dcas: " : "";
      this.written.push({
        thread: access.thread,
        text: prefix + this.describe(access),
        isStep: true,
      });
    }
  }

  private describe({ kind, address, before }: Unsettled): string {
    const place = this.place(address);
    const after = this.wordsAt(address);
    // The host is not told an access's width. It shows a high half only when that has changed.
    const isWide = before[1] !== after[1];
    const [old, held] = [before, after].map(([low, high]) =>
      isWide ? `${high}:${this.value(low)}` : this.value(low),
    );
    if (isLoad(kind)) return `read ${place} = ${old}`;
    if (kind !== ACCESS.readModifyWrite) return `write ${place} = ${held}`;
    return old === held ? `update ${place}: stays ${old}` : `update ${place}: ${old} -> ${held}`;
  }

  private step(thread: number, text: string): void {
    this.settle();
    if (thread !== BUILDER) this.written.push({ thread, text, isStep: true });
  }

  private wordsAt(address: number): [number, number] {
    const { words } = this.shadow;
    const isLowHalf = address % 8 === 0;
    return [words[address >>> 2] ?? 0, isLowHalf ? (words[2 * grainOf(address) + 1] ?? 0) : 0];
  }

  private nameOf(address: number): string | undefined {
    const region = this.regions.findLast(
      (other) => address >= other.address && address < other.address + other.count * other.stride,
    );
    if (region === undefined) return undefined;
    const index = Math.floor((address - region.address) / region.stride);
    const offset = (address - region.address) % region.stride;
    return `${region.name}${region.count > 1 ? `[${index}]` : ""}${offset > 0 ? `+${offset}` : ""}`;
  }

  private place(address: number): string {
    return this.nameOf(address) ?? `@${address}`;
  }

  private value(value: number): string {
    const mark = value % 2;
    const name = value >= LOWEST_ADDRESS ? this.nameOf(value - mark) : undefined;
    return name === undefined ? String(value) : `${name}${mark ? " (marked)" : ""}`;
  }
}
