// MESI with a directory. Each line serves one miss at a time, and different lines go in parallel,
// as far as the interconnect lets them.
//
// The data comes from the line's owner, or else from the cheapest of the nearest copy, the shared
// cache and memory. Where the directory is at the home, every miss that leaves its own caches goes
// there first, and only an owner supplies data. A write also waits for the farthest copy to be
// invalidated. A miss that changes who may write keeps the line busy to its end, and a write for
// `lineHold` more; a read of a clean line, only for `lineOccupancy`.

import type { MachineSpec } from "../machine/spec.js";
import type { Topology } from "../machine/topology.js";
import type { Jitter } from "../time/jitter.js";
import type { Caches } from "./caches.js";
import { DIRTY, OWNED } from "./directory.js";
import { Homes } from "./homes.js";
import { Interconnect } from "./interconnect.js";
import type { Protocol } from "./protocol.js";
import type { Scratch } from "./scratch.js";
import { SharedCaches } from "./shared-caches.js";

const NOWHERE = -1;

export class Mesi implements Protocol {
  private readonly shared: SharedCaches | undefined;
  private readonly homes: Homes;
  private readonly interconnect: Interconnect;
  /** By the level of the smallest cluster that has both ends. */
  private readonly transfers: Int32Array;
  private readonly remoteMemory: Int32Array;
  private readonly isViaHome: boolean;
  // Of the miss being served: who asks, the line's home, and when it has done queueing.
  private seat = 0;
  private home = 0;
  private start = 0;

  constructor(
    private readonly machine: MachineSpec,
    private readonly topology: Topology,
    private readonly caches: Caches,
    private readonly jitter: Jitter,
    warmBytes: number,
    scratch: Scratch,
  ) {
    const { sharedCache, lineBytes, clusters } = machine;
    this.transfers = Int32Array.from(clusters, ({ transfer }) => transfer);
    this.remoteMemory = Int32Array.from(clusters, ({ memory }) => memory ?? machine.memory);
    this.isViaHome = machine.homes?.directory ?? false;
    this.homes = new Homes(machine, warmBytes / lineBytes);
    this.interconnect = new Interconnect(machine, topology);
    this.shared =
      sharedCache && new SharedCaches(sharedCache, lineBytes, topology, caches, warmBytes, scratch);
  }

  get busWait(): number {
    return this.interconnect.waited;
  }

  gateOf(line: number): number {
    return line;
  }

  serve(core: number, line: number, isWrite: boolean, requested: number): number {
    const { caches, machine } = this;
    const { directory } = caches;
    this.seat = this.topology.seatOf(core);
    this.home = this.homes.seatOf(line, this.seat);
    this.start = this.interconnect.bus(requested);
    const changesOwner = isWrite || directory.has(line, OWNED);
    const farthest = this.farthestCopy(core, line);
    let cycles = caches.canRead(core, line) ? this.upgrade() : this.fetch(core, line);
    const { start } = this;
    if (isWrite) {
      cycles = Math.max(cycles, farthest);
      caches.claim(core, line, requested);
      directory.set(line, DIRTY);
    } else if (farthest === 0) directory.set(line, OWNED);
    else caches.share(line, requested);
    this.shared?.serve(core, line, isWrite);
    caches.fill(core, line);
    const end = start + Math.round(cycles * this.jitter.factor());
    const held = isWrite ? machine.lineHold : 0;
    directory.setFreeAt(line, changesOwner ? end + held : start + machine.lineOccupancy);
    return end;
  }

  /** The cycles to get the right to write a copy that we have, apart from any invalidation. */
  private upgrade(): number {
    this.visitHome();
    return this.transfer(this.seat, this.isViaHome ? this.home : this.seat);
  }

  /** The cycles to bring the data to a core that has no copy. */
  private fetch(core: number, line: number): number {
    const { shared, seat, topology } = this;
    const { directory } = this.caches;
    // Clusters are runs of consecutive seats, so the nearest holder is one of these two.
    const below = topology.seatOf(directory.holderBelow(core, line));
    const above = topology.seatOf(directory.holderFrom(core, line));
    let nearest = this.nearer(below, above);
    if (directory.has(line, OWNED)) return this.fromCache(nearest);
    if (this.isViaHome) return shared?.holds(core, line) ? shared.hit : this.fromMemory();
    if (shared?.holds(core, line)) {
      return Math.min(shared.hit, this.transfer(seat, nearest) || shared.hit);
    }
    nearest = this.nearer(nearest, shared?.firstOther(core, line) ?? NOWHERE);
    const isCacheCheaper = nearest !== NOWHERE && this.transfer(seat, nearest) < this.memory();
    return isCacheCheaper ? this.fromCache(nearest) : this.fromMemory();
  }

  private fromCache(supplier: number): number {
    this.visitHome();
    this.start = this.interconnect.link(supplier, this.seat, this.start);
    return this.reach(supplier);
  }

  private fromMemory(): number {
    const { interconnect, home } = this;
    this.start = interconnect.link(home, this.seat, interconnect.controller(home, this.start));
    return this.memory();
  }

  private visitHome(): void {
    if (this.isViaHome) this.start = this.interconnect.controller(this.home, this.start);
  }

  private memory(): number {
    const { seat, home } = this;
    const isLocal = seat >= home && seat < home + this.homes.size;
    return isLocal
      ? this.machine.memory
      : (this.remoteMemory[this.topology.level(seat, home)] as number);
  }

  /** The cycles to reach the farthest copy in another core's or group's cache; 0 if none. */
  private farthestCopy(core: number, line: number): number {
    const { shared, topology } = this;
    const { directory, cores } = this.caches;
    const isPresumed = this.caches.isPresumed(line);
    const first = isPresumed ? 0 : directory.holderFrom(0, line);
    const last = isPresumed ? cores - 1 : directory.holderBelow(cores, line);
    return Math.max(
      first === core ? 0 : this.reach(topology.seatOf(first)),
      last === core ? 0 : this.reach(topology.seatOf(last)),
      this.reach(shared?.firstOther(core, line) ?? NOWHERE),
      this.reach(shared?.lastOther(core, line) ?? NOWHERE),
    );
  }

  /**
   * The cycles until another cache has answered; 0 for NOWHERE. A `transfer` is there and back with
   * the home at one end, so a way round by a distant home is half of each of its three legs, less
   * the half of a local one that the two ends of a transfer already include.
   */
  private reach(other: number): number {
    const { seat, home } = this;
    const direct = this.transfer(seat, other);
    if (!this.isViaHome || other === NOWHERE) return direct;
    const legs = this.transfer(seat, home) + this.transfer(home, other) + direct;
    return Math.max(direct, (legs - this.transfer(home, home)) >> 1);
  }

  private nearer(one: number, other: number): number {
    if (one === NOWHERE || other === NOWHERE) return Math.max(one, other);
    return this.transfer(this.seat, other) < this.transfer(this.seat, one) ? other : one;
  }

  /** 0 if `other` is NOWHERE. */
  private transfer(seat: number, other: number): number {
    return other === NOWHERE ? 0 : (this.transfers[this.topology.level(seat, other)] as number);
  }
}
