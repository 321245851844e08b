// --- workload
// id: bank
// about: transfers between keyRange accounts, and totals of them all
// operations:
//   transfer: []
//   total: [sum]
// mix: { transfer: 100 }
// options:
//   overdraft:
//     about: how far below zero an account may go; a transfer moves 1 to 100
//     type: integer
//     default: 1000
//     range: [0, 10000]
// verify:
//   model: { name: bank, overdraft: $overdraft }
//   tiny: { overdraft: 1 }

import { nameOperation } from "../harness/latency";
import { Tally } from "../harness/tally";
import { Workload } from "../harness/workload";
import { check, counter, option, Random } from "../memory";
import { AtomicArray } from "./atomic-array";
import { Keys } from "./keys";
import { mixDraw, mixShare } from "./mix";

const enum Operation {
  Transfer,
  Total,
}

const LARGEST_AMOUNT: u32 = 100;

/** Each balance times its account's number. Unlike the total, it shows a transfer that is lost. */
const weightedBalance = new Tally("weighted balance");
const transfersAttempted = counter("transfers_attempted");
const transfersSucceeded = counter("transfers_succeeded");

/**
 * Transfers between random accounts, and totals of them all. Accounts start at zero and may be
 * overdrawn up to a limit, so every total must be zero.
 */
@final
export class BankWorkload<A extends AtomicArray> implements Workload {
  private accounts: A = changetype<A>(0);
  private readonly keys: Keys = new Keys();
  private readonly random: Random = new Random("operations");
  private readonly floor: i32 = -i32(option("overdraft"));
  private transfersBelow: u32 = 0;

  create(): usize {
    return changetype<usize>(instantiate<A>());
  }

  attach(root: usize): void {
    this.accounts = changetype<A>(root);
  }

  prefill(): void {}

  prepare(): void {
    this.keys.prepare();
    this.transfersBelow = mixShare("transfer");
  }

  step(): void {
    if (mixDraw(this.random.next()) < this.transfersBelow) {
      nameOperation(Operation.Transfer);
      this.transfer(this.keys.next(), this.keys.next(), 1 + this.random.below(LARGEST_AMOUNT));
    } else {
      nameOperation(Operation.Total);
      check(this.accounts.sum() === 0, "a total saw part of a transfer");
    }
  }

  idle(): void {
    // No account can pay this, so the transfer only reads.
    this.accounts.transfer(this.keys.next(), 0, 0, i32.MAX_VALUE);
  }

  apply(operation: i32, from: i32, to: i32): i32 {
    return operation === Operation.Transfer ? i32(this.transfer(from, to, 1)) : this.accounts.sum();
  }

  audit(): void {
    this.accounts.audit();
    let total: i64 = 0;
    for (let account: u32 = 0; account < this.keys.range; account++) {
      const balance = this.accounts.peek(account);
      check(balance >= this.floor, "an account is overdrawn beyond the limit");
      total += balance;
      weightedBalance.found.add(i64(balance) * i64(account));
    }
    check(total === 0, "money was made or lost");
  }

  private transfer(from: u32, to: u32, amount: i32): bool {
    transfersAttempted.increment();
    if (!this.accounts.transfer(from, to, amount, this.floor)) return false;
    transfersSucceeded.increment();
    weightedBalance.expected.add(i64(amount) * (i64(to) - i64(from)));
    return true;
  }
}
