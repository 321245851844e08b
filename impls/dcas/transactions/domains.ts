// Ownership of domains, and multi-object updates with precedence (Greenwald, Non-Blocking
// Synchronization and System Design, 1999, Figures 3.2, 3.6, 3.8 and 3.9, and Appendix C.3). Memory
// is hashed into `domains` domains. An attempt installs its log in each one that it touches, and
// keeps them all until it ends. On meeting another log:
//
//     we own a domain, and have precedence     abort it
//     its thread is at work                    wait
//     it has no helper function                abort it
//     we are on our own transaction            help it
//     we are helping already                   abort the one we were helping, and help this one
//
// A transaction draws a ticket when it first meets another while owning a domain, and keeps it over
// its attempts. The older ticket has precedence, and a transaction without one is never outranked.
// With a single domain nobody draws a ticket, and this is the protocol of Figure 3.6.
//
// Departures: two repairs keep helping lock-free. In the listing a helper aborts whatever it meets;
// here the abort that ends a chain of helping falls on the lower of the two. And a transaction that
// loses by precedence sees the winner through before it starts again. The listing gives a ticket
// only if the owner has none; here that depends on the transaction that asks, and tickets do not
// wrap. A helper announces itself with a store, unless `takeover` asks for the source's election. A
// contender removes a log only from the domain it wants, so a log needs no shared list of domains.
// `stallTime` bounds all waits.
//
// --- shared
// options:
//   domains:
//     about: domains that memory is hashed into; with more than one, updates are multi-object
//     type: integer
//     default: 1
//     range: [1, 65536]
// verify:
//   tiny: { domains: 3, stallTime: 0 }
//   # With DCAS as one step, a few preemptions reach far more of the protocol.
//   variants:
//     - options: { dcas: instruction }
//     - options: { dcas: instruction, domains: 1, stallTime: 2 }
//     - options: { dcas: instruction, stallTime: 2 }
//     - options: { takeover: election }
//     - options: { takeover: election, dcas: instruction, domains: 1, stallTime: [0, 2] }

import {
  check,
  counter,
  isolated,
  option,
  PaddedArray,
  paddedArray,
  Shared,
  threadId,
} from "../../memory";
import { policy } from "../../policy";
import { DcasWord, dcas } from "../index";
import { incumbentOf, resign, takeOver } from "./election";
import { Domain, ELECTS, isActive, Log } from "./log";
import { isAtWork } from "./stalls";

/** What a thread does with a transaction that is in its way. */
export interface Helper {
  /** A constant. False if transactions can only be rolled back. */
  canHelp(): bool;
  /** Takes the steps of a pinned log until it is no longer active. */
  help(log: Log): void;
}

export const helps = counter("transactions_helped");

let isHelping: bool = false;
/** The log, pinned, at which helping broke off, and the domain in which it was met. */
let blocker: Log | null = null;
let blockerDomain: Domain = changetype<Domain>(0);

@final
export class Domains<H extends Helper> {
  private readonly count: u32 = u32(option("domains"));
  private readonly owners: PaddedArray<Domain> = paddedArray<Domain>(
    "domain",
    u32(option("domains")),
  );
  private readonly tickets: Shared<u64> = isolated<Shared<u64>>("precedence tickets");
  /** The scheme that these domains belong to, which sets it once it is constructed. */
  helper: H = changetype<H>(0);

  /** Addresses within an aligned block of eight bytes have the same domain. */
  @inline of(address: usize): Domain {
    const hash = u32(address >> 3) * 0x9e3779b1;
    return this.owners.at(u32((u64(hash) * u64(this.count)) >> 32));
  }

  /**
   * Returns true once `log` owns `domain`, and false once `log` is no longer active. `ownsAnother`
   * says whether it may own some other domain, and `failures` counts our earlier attempts.
   */
  open(domain: Domain, log: Log, ownsAnother: bool, failures: u32): bool {
    let round: u32 = 0;
    while (true) {
      const state = log.state.loadAcquire();
      if (!isActive(state)) return false;
      const owner = domain.loadAcquire();
      if (owner === log) return true;
      const incumbent = incumbentOf(owner);
      if (owner === null) {
        if (dcas<u32, Log | null>(log.state, domain, state, null, state, log)) return true;
      } else if (!(ownsAnother && this.outranks(log, owner)) && isAtWork(owner, failures)) {
        policy.wait(round++);
      } else if (takeOver(domain, owner, incumbent)) {
        this.displace(domain, owner, log, ownsAnother);
      }
    }
  }

  /** The value of `word` at a moment when nobody owned it. For a thread that owns nothing. */
  read(word: DcasWord<u32>): u32 {
    const domain = this.of(word.address);
    let round: u32 = 0;
    while (true) {
      const owner = domain.loadAcquire();
      const incumbent = incumbentOf(owner);
      if (owner === null) {
        const value = word.loadAcquire();
        if (dcas<Log | null, u32>(domain, word, null, value, null, value)) return value;
      } else if (isAtWork(owner, 0)) policy.wait(round++);
      else if (takeOver(domain, owner, incumbent)) this.helpChain(domain, owner);
    }
  }

  /** Takes a log that has been undone, if it had to be, out of a domain that it may own. */
  @inline release(domain: Domain, log: Log): void {
    if (domain.loadAcquire() === log) domain.cas(log, null);
  }

  /**
   * Between an aborted attempt, which owns nothing any more, and the next: sees the attempt that
   * aborted it to its end. Otherwise the loser could take the domain back first, time after time.
   */
  giveWay(aborted: Log): void {
    const domain = aborted.takeVictor();
    if (domain === null) return;
    const victor = domain.loadAcquire();
    if (victor === null) return;
    const serial = victor.serial.loadAcquire();
    for (
      let round: u32 = 0;
      domain.loadAcquire() === victor && victor.serial.loadAcquire() === serial;
      round++
    ) {
      const incumbent = incumbentOf(victor);
      // Unreached: with --quick. The winner must be preempted again after it has aborted us.
      if (isAtWork(victor, 0)) policy.wait(round);
      else if (takeOver(domain, victor, incumbent)) this.helpChain(domain, victor);
    }
  }

  audit(): void {
    for (let index: u32 = 0; index < this.count; index++) {
      check(this.owners.at(index).load() === null, "a domain still has an owner");
    }
  }

  private outranks(log: Log, owner: Log): bool {
    if (log.ticket.loadAcquire() === 0) log.ticket.cas(0, this.tickets.fetchAdd(1) + 1);
    // Sequentially consistent: of two that draw at once, at least one sees the other's ticket.
    return log.ticket.load() < owner.ticket.load();
  }

  /** Deals with the pinned `owner` of a domain that `log` needs. */
  private displace(domain: Domain, owner: Log, log: Log, ownsAnother: bool): void {
    if (!this.helper.canHelp()) owner.abort();
    else if (ownsAnother && this.outranks(log, owner)) owner.abortFor(this.firstDomainOf(log));
    if (!this.helper.canHelp() || !isActive(owner.state.loadAcquire())) this.evict(domain, owner);
    else if (!isHelping) this.helpChain(domain, owner);
    else {
      log.abort();
      blocker = owner;
      blockerDomain = domain;
    }
  }

  /** A transaction that can be helped takes its first step in the first domain that it opens. */
  private firstDomainOf(log: Log): Domain {
    return this.of(changetype<usize>(log.entry(0).word.loadAcquire()));
  }

  /** Helps a pinned log, and then any that it gave way to. Some transaction ends the chain. */
  private helpChain(domain: Domain, first: Log): void {
    isHelping = true;
    let log: Log | null = first;
    while (log !== null) {
      helps.increment();
      if (!ELECTS) log.worker.storeRelease(threadId);
      this.helper.help(log);
      this.evict(domain, log);
      log = blocker;
      domain = blockerDomain;
      blocker = null;
    }
    isHelping = false;
  }

  private evict(domain: Domain, ended: Log): void {
    ended.undo();
    this.release(domain, ended);
    if (ELECTS) resign(ended);
    else ended.unpin();
  }
}
