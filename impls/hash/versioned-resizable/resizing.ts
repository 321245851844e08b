import { counter } from "../../memory";
import { IntSet } from "../../workloads/set";
import { Buckets } from "./buckets";

export const FIRST_SIZE: u32 = 2;

export const doublings = counter("table_doublings");

/** A table that can double, but does not know when to. */
export interface Resizing extends IntSet {
  current(): Buckets;
  /** For the thread that has claimed `old`, which is current. If it fails, it gives up the claim. */
  double(old: Buckets): void;
}
