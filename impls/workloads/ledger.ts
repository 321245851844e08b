// Calls that nest, and that do something which cannot be undone: they print a numbered line.
//
// The printer stands for any device. It is outside the structure's synchronisation, so an attempt
// that fails does not take its line back. It refuses a number that is not above the last, and its
// lines are tallied against the calls that returned. So each is printed once, and in order.
//
// --- workload
// id: ledger
// about: calls on keyRange accounts and a journal, of which some nest and print a line
// operations:
//   balance: []
//   deposit: []
//   transfer: []
//   ticket: []
//   record: []
// mix: { balance: 70, deposit: 15, transfer: 5, ticket: 5, record: 5 }
// options:
//   printCycles:
//     about: cycles that the printer takes for a line
//     type: integer
//     default: 200
//     range: [0, 1e7]
// verify: { model: ledger }

import { nameOperation } from "../harness/latency";
import { Tally } from "../harness/tally";
import { Workload } from "../harness/workload";
import { check, isolated, localWork, option, Random, Shared } from "../memory";
import { Keys } from "./keys";
import { mixDraw, mixShare } from "./mix";

/**
 * `keyRange` accounts that start at zero, and a journal that gives out numbers from 1. Methods are
 * atomic. The constructor takes no arguments.
 */
export interface Ledger {
  balance(account: u32): i32;
  /** Returns the new balance. The amount may be negative. */
  deposit(account: u32, amount: i32): i32;
  /** Moves the amount, and then does as `record` does. */
  transfer(from: u32, to: u32, amount: i32, printer: Printer): u32;
  /** The next number. */
  ticket(): u32;
  /** The next number, which it prints with the amount. */
  record(amount: i32, printer: Printer): u32;
  /** With no thread running: `check`s the invariants, and returns the last number given out. */
  audit(): u32;
  /** A balance, after `audit`. */
  peek(account: u32): i32;
}

const enum Operation {
  Balance,
  Deposit,
  Transfer,
  Ticket,
  Record,
}

const NAMES: StaticArray<string> = ["balance", "deposit", "transfer", "ticket", "record"];
const LARGEST_AMOUNT: i32 = 100;

const lines = new Tally("lines printed");
/** Each line's number times its amount. */
const lineSum = new Tally("sum of lines");
const numbers = new Tally("numbers drawn");
/** Each balance times one more than its account's number. */
const weightedBalance = new Tally("weighted balance");

const printCycles = u32(option("printCycles"));

@final
@unmanaged
export class Printer {
  private readonly lastNumber!: Shared<u32>;

  print(drawn: u32, amount: i32): void {
    check(this.lastNumber.swap(drawn) < drawn, "a line was printed twice, or out of order");
    localWork(printCycles);
    lines.found.increment();
    lineSum.found.add(i64(drawn) * amount);
  }
}

@unmanaged
class Root {
  ledger: usize = 0;
  printer: Printer = isolated<Printer>("printer");
}

@final
export class LedgerWorkload<L extends Ledger> implements Workload {
  private ledger: L = changetype<L>(0);
  private printer: Printer = changetype<Printer>(0);
  private readonly keys: Keys = new Keys();
  private readonly random: Random = new Random("operations");
  /** Per operation: the draws below this fall to it or to an earlier one. */
  private readonly limits: StaticArray<u32> = new StaticArray<u32>(NAMES.length);

  create(): usize {
    const root = new Root();
    root.ledger = changetype<usize>(instantiate<L>());
    return changetype<usize>(root);
  }

  attach(root: usize): void {
    this.ledger = changetype<L>(changetype<Root>(root).ledger);
    this.printer = changetype<Root>(root).printer;
  }

  prefill(): void {}

  prepare(): void {
    this.keys.prepare();
    let sum: u32 = 0;
    for (let operation = 0; operation < NAMES.length; operation++) {
      sum += mixShare(NAMES[operation]);
      this.limits[operation] = sum;
    }
  }

  step(): void {
    const bits = this.random.next();
    let operation = 0;
    while (operation < Operation.Record && mixDraw(bits) >= unchecked(this.limits[operation])) {
      operation++;
    }
    nameOperation(operation);
    const account = this.keys.fromBits(bits);
    if (operation === Operation.Balance) {
      this.ledger.balance(account);
      return;
    }
    // As likely negative as positive, so that balances stay far from overflowing.
    const amount = i32(this.random.below(2 * LARGEST_AMOUNT + 1)) - LARGEST_AMOUNT;
    this.update(operation, account, this.keys.next(), amount);
  }

  idle(): void {
    this.ledger.balance(this.keys.next());
  }

  apply(operation: i32, account: i32, other: i32): i32 {
    if (operation === Operation.Balance) return this.ledger.balance(account);
    return this.update(operation, account, other, 1);
  }

  audit(): void {
    numbers.found.add(this.ledger.audit());
    for (let account: u32 = 0; account < this.keys.range; account++) {
      weightedBalance.found.add(i64(this.ledger.peek(account)) * (i64(account) + 1));
    }
  }

  private update(operation: i32, account: u32, other: u32, amount: i32): i32 {
    if (operation === Operation.Deposit) {
      weightedBalance.expected.add(i64(amount) * (i64(account) + 1));
      return this.ledger.deposit(account, amount);
    }
    if (operation === Operation.Ticket) return countNumber(this.ledger.ticket());
    if (operation === Operation.Record) {
      return countLine(this.ledger.record(amount, this.printer), amount);
    }
    weightedBalance.expected.add(i64(amount) * (i64(other) - i64(account)));
    return countLine(this.ledger.transfer(account, other, amount, this.printer), amount);
  }
}

function countNumber(drawn: u32): i32 {
  check(i32(drawn) >= 0, "the journal has only 2^31 numbers. Shorten the trial");
  numbers.expected.increment();
  return drawn;
}

function countLine(drawn: u32, amount: i32): i32 {
  lines.expected.increment();
  lineSum.expected.add(i64(drawn) * amount);
  return countNumber(drawn);
}
