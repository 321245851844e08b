// The node of Greenwald's doubly linked lists whose backward links are exact.

import { DcasWord } from "../dcas";
import { Census } from "../harness/tally";
import { check, Shared } from "../memory";
import { auditList } from "./audit";

@final
@unmanaged
export class Node {
  readonly key!: Shared<u32>;
  readonly next!: DcasWord<Node | null>;
  /** Null in the first node. */
  readonly prev!: DcasWord<Node | null>;
}

export function auditBothWays(first: Node | null, census: Census): void {
  auditList<Node>(first, census);
  let pred: Node | null = null;
  let node = first;
  while (node !== null) {
    check(node.prev.load() === pred, "a backward link is wrong");
    pred = node;
    node = node.next.load();
  }
}
