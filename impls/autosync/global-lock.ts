// The plainest automatic synchronisation: one lock, held for the whole of every operation. It is
// the draft's Lock-Tree and Lock-Treap.
//
//     acquire --> the sequential operation, unchanged --> release
//
// Variables cost nothing, links are plain words, and an unlinked node is freed at once.
//
// Departures: the draft does not say what kind of lock it uses. Here the `lock` option does.
//
// --- scheme
// id: lock
// about: one lock
// source: Scalable Automatic Synchronization for Concurrent Data Structures, draft, section 5
// guarantees: [linearizable, deadlock-free]
// remarks: An operation takes effect at the acquisition.
// rank: 1
// options:
//   lock: { type: lock }

import { Lock } from "../locks/lock";
import { discard, isolated, Shared } from "../memory";

@final
export class GlobalLock<L extends Lock> {
  private readonly lock: L = isolated<L>("global lock");

  @inline begin(): void {
    this.lock.acquire();
  }

  @inline end(): bool {
    this.lock.release();
    return true;
  }

  @inline assign<N>(_variable: i32, node: N): N {
    return node;
  }

  @inline copy<N>(_variable: i32, node: N): N {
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

  @inline dispose<N>(node: N): void {
    discard<N>(node);
  }
}
