/** Seeded noise in timing, so that threads do not fall into a lockstep that no real ones keep. */
export class Jitter {
  private state: number;
  private readonly scale: number;

  /** With no seed there is no noise. Each `stream` of a seed is independent. */
  constructor(share: number, seed: number | undefined, stream: number) {
    this.scale = seed === undefined ? 0 : share / 2 ** 31;
    this.state = scramble(scramble(seed ?? 0) + stream) | 1;
  }

  /** Uniform from 1 - share to 1 + share, so that no mean is moved. */
  factor(): number {
    let bits = this.state;
    bits ^= bits << 13;
    bits ^= bits >>> 17;
    bits ^= bits << 5;
    this.state = bits;
    return 1 + bits * this.scale;
  }
}

/** 32 well-mixed bits. */
export function scramble(value: number): number {
  const once = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  const twice = Math.imul(once ^ (once >>> 13), 0xc2b2ae35);
  return twice ^ (twice >>> 16);
}
