// Domination locking: a node is locked for as long as one of the operation's variables points to
// it.
//
//     head --> [8] --> [3]* --> [5]* --> [4]       *: locked, as `parent` and `node`
//
// A variable takes its new node before it lets go of the old one, so every path from the head to
// a node being locked passes through a node already held. Operations therefore follow each other
// down the tree and never overtake, but every one of them, finds too, starts by locking the head.
//
// Departures: the paper counts references in each node, from variables and from other nodes. Here
// the four variables are compared instead, and the rule about two parents in synchronizer.ts does
// the work of the second count. A pointer that is only moved from link to link is not locked.
//
// --- scheme
// id: domination
// about: domination locking
// source: >
//   Golan-Gueta, Bronson, Aiken, Ramalingam, Sagiv and Yahav, Automatic Fine-Grain Locking using
//   Shape Properties, 2011
// guarantees: [linearizable, deadlock-free]
// remarks: Operations take effect in the order in which they lock the head.
// verify:
//   from: bst/node

import { retire, Shared } from "../memory";
import { Lockable } from "./lockable";
import { variables } from "./variables";

@final
export class Domination {
  @inline begin(): void {}

  @inline end(): bool {
    variables.unlockAll();
    return true;
  }

  @inline assign<N>(variable: i32, node: N): N {
    variables.setLocking(variable, changetype<Lockable | null>(node));
    return node;
  }

  @inline copy<N>(variable: i32, node: N): N {
    variables.setUnlocking(variable, changetype<Lockable | null>(node));
    return node;
  }

  @inline read<N>(link: Shared<N>): N {
    return link.loadPlain();
  }

  @inline write<N>(link: Shared<N>, node: N): void {
    link.storePlain(node);
  }

  @inline create<N>(node: N): N {
    return node;
  }

  /** Not at once, since a variable may still hold the node's lock. */
  @inline dispose<N>(node: N): void {
    retire<N>(node);
  }
}
