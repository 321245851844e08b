// The memory system as a processor sees it: an access hits, or queues at a gate and is served.

import { ACCESS, isLoad } from "../../../wasm/instance.js";
import type { Agenda } from "../agenda.js";
import { DCAS, NEXT, type Processor, type Thread } from "../kernel/processor.js";
import type { MachineSpec } from "../machine.js";
import { Caches } from "./caches.js";
import { type Directory, WATCHED } from "./directory.js";
import { Mesi } from "./mesi.js";
import type { Protocol } from "./protocol.js";
import type { Workspace } from "./scratch.js";
import { WriteOnce } from "./write-once.js";

export class MemorySystem {
  readonly caches: Caches;
  readonly directory: Directory;
  hits = 0;
  misses = 0;
  /** Cycles spent waiting, by address, if there is to be a profile. */
  stalls: Map<number, number> | undefined = undefined;
  /** Hears of a write to a WATCHED line. */
  onWatchedWrite: (line: number, time: number, writer: Processor) => void = () => {};
  private gateWait = 0;
  private readonly protocol: Protocol;
  private readonly lineShift: number;

  constructor(
    private readonly machine: MachineSpec,
    private readonly processors: readonly Processor[],
    private readonly agenda: Agenda,
    warmBytes: number,
    workspace: Workspace,
  ) {
    this.caches = new Caches(machine, processors.length, warmBytes, workspace);
    this.directory = this.caches.directory;
    this.lineShift = Math.log2(machine.lineBytes);
    this.protocol =
      machine.protocol === "mesi"
        ? new Mesi(machine, this.caches, warmBytes, workspace.sharedCache)
        : new WriteOnce(machine, this.caches);
  }

  /** Cycles that misses have spent queueing, for the bus or for their line. */
  get busWait(): number {
    return this.gateWait + this.protocol.busWait;
  }

  lineOf(address: number): number {
    const line = address >>> this.lineShift;
    if (line >= this.directory.lines) this.caches.cover(line);
    return line;
  }

  charge(address: number, cycles: number): void {
    if (cycles > 0) this.stalls?.set(address, (this.stalls.get(address) ?? 0) + cycles);
  }

  /**
   * Makes the access that the processor's thread has announced, and advances the processor past
   * it. False if it has to queue: the processor is then due again when its turn comes.
   */
  attempt(processor: Processor, thread: Thread): boolean {
    const { directory } = this;
    const wasQueued = thread.next === NEXT.served;
    if (!wasQueued) {
      processor.issuedAt = processor.time;
      processor.gate = this.gateFor(processor, thread);
      if (processor.gate >= 0 && this.joinQueue(processor)) {
        thread.next = NEXT.served;
        return false;
      }
    } else if (directory.freeAt(processor.gate) > processor.time) {
      processor.time = directory.freeAt(processor.gate);
      return false;
    }
    const { kind } = thread;
    const start = processor.time;
    this.gateWait += start - processor.issuedAt;
    this.charge(thread.address, start - processor.issuedAt);
    let end = this.perform(processor, thread.address, !isLoad(kind), start);
    if (kind === DCAS)
      end = this.perform(processor, thread.secondAddress, true, end) + this.machine.dcas;
    else if (kind === ACCESS.readModifyWrite) end += this.machine.readModifyWrite;
    processor.time = end;
    thread.next = NEXT.run;
    if (wasQueued) this.leaveQueue(processor);
    return true;
  }

  /** One access, ahead of any queue. Returns when it ends. */
  perform(processor: Processor, address: number, isWrite: boolean, time: number): number {
    const { caches, directory, protocol } = this;
    const { id } = processor;
    const line = this.lineOf(address);
    if (isWrite ? caches.canWrite(id, line) : caches.canRead(id, line)) {
      this.hits++;
      return time + (isWrite ? caches.write(id, line) : caches.read(id, line));
    }
    this.misses++;
    if (isWrite && directory.has(line, WATCHED))
      this.onWatchedWrite(line, processor.time, processor);
    const start = Math.max(time, directory.freeAt(protocol.gateOf(line)));
    const end = protocol.serve(id, line, isWrite, start);
    this.gateWait += start - time;
    this.charge(address, end - time);
    return end;
  }

  /** The gate of the first line that the access misses, or -1. */
  private gateFor({ id }: Processor, thread: Thread): number {
    const { caches, protocol } = this;
    const line = this.lineOf(thread.address);
    const hits = isLoad(thread.kind) ? caches.canRead(id, line) : caches.canWrite(id, line);
    if (!hits) return protocol.gateOf(line);
    if (thread.kind !== DCAS) return -1;
    const second = this.lineOf(thread.secondAddress);
    return caches.canWrite(id, second) ? -1 : protocol.gateOf(second);
  }

  /** False if the gate is free, and there is no queue to join. */
  private joinQueue(processor: Processor): boolean {
    const { directory } = this;
    const last = directory.lastWaiter(processor.gate);
    if (last >= 0) {
      (this.processors[last] as Processor).behind = processor;
      processor.time = Infinity;
    } else if (directory.freeAt(processor.gate) > processor.time) {
      processor.time = directory.freeAt(processor.gate);
    } else return false;
    directory.setLastWaiter(processor.gate, processor.id);
    return true;
  }

  private leaveQueue(processor: Processor): void {
    const { behind, gate } = processor;
    if (behind === undefined) {
      this.directory.setLastWaiter(gate, -1);
      return;
    }
    processor.behind = undefined;
    behind.time = Math.max(behind.issuedAt, this.directory.freeAt(gate));
    this.agenda.set(behind.id, behind.time);
  }
}
