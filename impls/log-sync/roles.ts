// The log-synchronizer's side of monitor.ts. It keeps a thread's attempt in module-level variables,
// so a thread that turns from one object to another exchanges some of them.

import { Counter } from "../memory";
import { Roles } from "./monitor";
import { Context, doom, isMaster } from "./synchronizer";

@final
class Visit {
  readonly context: Context = new Context();

  constructor(
    readonly object: usize,
    readonly earlier: Visit | null,
  ) {}
}

/** The objects that this thread has used. They are searched in turn, which suits a few. */
let visits: Visit | null = null;
let current: Visit | null = null;

function visitOf(object: usize): Visit {
  let visit = visits;
  while (visit !== null) {
    if (visit.object === object) return visit;
    visit = visit.earlier;
  }
  const first = new Visit(object, visits);
  visits = first;
  return first;
}

@final
export class LogRoles implements Roles {
  @inline turnTo(object: usize): void {
    const left = current;
    if (left !== null) {
      if (left.object === object) return;
      left.context.save();
    }
    const visit = visitOf(object);
    visit.context.restore();
    current = visit;
  }

  @inline isMaster(): bool {
    return isMaster();
  }

  abandon(cause: Counter): void {
    doom(cause, null);
  }
}
