import { formatScenario, type Scenario } from "../target/scenario.js";

const TEXT_BYTES = 1024;

/** Shows another thread that an explorer is alive, and which scenario it has reached. */
export class Pulse {
  private readonly count: Uint32Array;
  private readonly text: Buffer;
  private shown: Scenario | undefined;

  constructor(readonly buffer: SharedArrayBuffer = new SharedArrayBuffer(4 + TEXT_BYTES)) {
    this.count = new Uint32Array(buffer, 0, 1);
    this.text = Buffer.from(buffer, this.count.byteLength);
  }

  beat(scenario: Scenario): void {
    if (scenario !== this.shown) this.text.fill(" ").write(formatScenario(scenario));
    this.shown = scenario;
    Atomics.add(this.count, 0, 1);
  }

  get beats(): number {
    return Atomics.load(this.count, 0);
  }

  get scenario(): string {
    return this.text.toString().trimEnd();
  }
}
