import { Note, note, uncharged } from "../memory";

/**
 * The update that a thread is in. In Greenwald's code the policy is written into each retry loop,
 * which knows its resource and does not nest, so keeping these is free on the simulator.
 */
@final
export class Update {
  private readonly depth: Note = note();
  private readonly address: Note = note();

  /** The resource that the outermost `begin` named. */
  @inline get resource(): usize {
    return uncharged<usize>(usize(this.address.value));
  }

  @inline isOver(): bool {
    return this.depth.value === 0;
  }

  /** True if this is the outermost. */
  @inline begin(resource: usize): bool {
    const isOutermost = this.isOver();
    if (isOutermost) this.address.set(i64(resource));
    this.depth.add(1);
    return isOutermost;
  }

  @inline end(): void {
    this.depth.add(-1);
  }
}
