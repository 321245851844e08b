// How the threads of Ennals's scheme ask one another to abort. A lower id is a higher priority.

import { MAX_THREADS, PaddedArray, paddedArray, Shared, threadId } from "../../memory";
import { policy } from "../../policy";

const NO_REQUEST: u32 = 0;

@unmanaged
class Contender {
  /** One more than the id of a thread that has asked this one to abort. */
  readonly request!: Shared<u32>;
  /** Whether this thread's current attempt has asked another to abort. */
  readonly isPressing!: Shared<bool>;
}

/** This thread's own copy of `isPressing`. */
let isPressing: bool = false;
/** The request that this thread's current attempt has obeyed. */
let obeyed: u32 = NO_REQUEST;

@final
export class Arbiter {
  private readonly contenders: PaddedArray<Contender> = paddedArray<Contender>(
    "abort request",
    MAX_THREADS + 1,
  );

  /** Before an attempt's first lock. A request that is already there was meant for an earlier one. */
  forgetRequest(): void {
    const request = this.contenders.at(threadId).request;
    if (request.loadAcquire() !== NO_REQUEST) request.storeRelease(NO_REQUEST);
  }

  /** Does nothing unless we outrank the owner. */
  askToAbort(owner: u32): void {
    const request = this.contenders.at(owner).request;
    if (owner < threadId || request.loadAcquire() !== NO_REQUEST) return;
    if (!isPressing) this.contenders.at(threadId).isPressing.storeRelease(true);
    isPressing = true;
    request.storeRelease(threadId + 1);
  }

  /** If true, the attempt must abort. */
  mustGiveWay(): bool {
    obeyed = this.contenders.at(threadId).request.loadAcquire();
    return obeyed !== NO_REQUEST;
  }

  /** After an attempt has released its locks. */
  @inline endAttempt(): void {
    if (isPressing) {
      this.contenders.at(threadId).isPressing.storeRelease(false);
      isPressing = false;
    }
    if (obeyed !== NO_REQUEST) this.standBack();
  }

  /** Otherwise we could take back our locks, time after time, before the asker saw them free. */
  private standBack(): void {
    const asker = this.contenders.at(obeyed - 1);
    obeyed = NO_REQUEST;
    for (let round: u32 = 0; asker.isPressing.loadAcquire(); round++) policy.wait(round);
  }
}
