import { Shared } from "../memory";
import { policy } from "../policy";

export function isLocked(version: u32): bool {
  return (version & 1) !== 0;
}

/** A spin lock that counts its acquisitions and releases, so its version is odd while it is held. */
@final
@unmanaged
export class VersionLock extends Shared<u32> {
  @inline tryAcquire(): bool {
    const version = this.loadAcquire();
    return !isLocked(version) && this.cas(version, version + 1);
  }

  @inline acquire(): void {
    for (let round: u32 = 0; !this.tryAcquire(); round++) policy.wait(round);
  }

  @inline release(): void {
    this.storeRelease(this.loadAcquire() + 1);
  }

  @inline isHeld(): bool {
    return isLocked(this.loadAcquire());
  }
}

/** What a synchronizer needs of a node. The lock guards the node's links. */
@unmanaged
export class Lockable {
  readonly lock!: VersionLock;
}
