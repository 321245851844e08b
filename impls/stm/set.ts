// Makes a concurrent set and map of a sequential map, by running each operation as a transaction.

import { Census } from "../harness/tally";
import { IntMap, PRESENT } from "../workloads/map";
import { IntSet } from "../workloads/set";
import { Scheme } from "./scheme";
import { READ_ONLY, Transaction, transactionOver, UPDATE } from "./transaction";

export { rangeTerm } from "./subset";

/** Its constructor takes a Transaction. All but `audit` run inside an attempt. */
export interface SequentialMap {
  /** Allocates the empty structure. */
  create(): void;
  contains(key: u32): bool;
  /** The key's value, or ABSENT. */
  get(key: u32): u32;
  /** True if the key is new. If it is not, its value changes only if `replaces`. */
  put(key: u32, value: u32, replaces: bool): bool;
  delete(key: u32): bool;
  /** Fills `subset` with the keys from `low` to `high`, both included. Returns its checksum. */
  range(low: u32, high: u32): i32;
  audit(census: Census): void;
}

@final
export class TransactionalSet<S extends SequentialMap, M extends Scheme> implements IntSet, IntMap {
  private readonly tx: Transaction<M>;
  private readonly map: S;

  constructor() {
    const tx = transactionOver<M>(instantiate<M>());
    const map = instantiate<S>(tx);
    this.tx = tx;
    this.map = map;
    tx.begin(UPDATE);
    do map.create();
    while (tx.mustRetry());
  }

  find(key: u32): bool {
    let found: bool;
    this.tx.begin(READ_ONLY);
    do found = this.map.contains(key);
    while (this.tx.mustRetry());
    return found;
  }

  get(key: u32): u32 {
    let value: u32;
    this.tx.begin(READ_ONLY);
    do value = this.map.get(key);
    while (this.tx.mustRetry());
    return value;
  }

  range(low: u32, high: u32): i32 {
    let checksum: i32;
    this.tx.begin(READ_ONLY);
    do checksum = this.map.range(low, high);
    while (this.tx.mustRetry());
    return checksum;
  }

  insert(key: u32): bool {
    return this.add(key, PRESENT, false);
  }

  put(key: u32, value: u32): bool {
    return this.add(key, value, true);
  }

  private add(key: u32, value: u32, replaces: bool): bool {
    let isNew: bool;
    this.tx.begin(UPDATE);
    do isNew = this.map.put(key, value, replaces);
    while (this.tx.mustRetry());
    return isNew;
  }

  delete(key: u32): bool {
    let wasThere: bool;
    this.tx.begin(UPDATE);
    do wasThere = this.map.delete(key);
    while (this.tx.mustRetry());
    return wasThere;
  }

  audit(census: Census): void {
    this.tx.scheme.audit();
    this.map.audit(census);
  }
}
