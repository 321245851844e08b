// --- workload
// id: roles
// about: the set workload, with readers that only find and writers that follow the mix
// operationsFrom: workloads/set
// mix: { insert: 50, delete: 50 }
// distinctKeys: true
// options:
//   readers:
//     about: threads in a row that read, from thread 0
//     type: integer
//     default: 1
//     range: [1, 1024]
//   writers:
//     about: threads in a row that write, after which readers follow again
//     type: integer
//     default: 1
//     range: [1, 1024]

import { option, threadId } from "../memory";
import { findsHit, IntSet, SetWorkload } from "./set";

/**
 * The set workload with separate readers and writers. The first `readers` threads only find, the
 * next `writers` follow the mix, and so on in turn.
 */
@final
export class RolesWorkload<S extends IntSet> extends SetWorkload<S> {
  private isWriter: bool = false;

  prepare(): void {
    super.prepare();
    const readers = u32(option("readers"));
    this.isWriter = threadId % (readers + u32(option("writers"))) >= readers;
  }

  @inline step(): void {
    if (this.isWriter) super.step();
    else findsHit.add(i64(this.set.find(this.keys.next())));
  }
}
