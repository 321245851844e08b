// Runs simulated trials side by side, each in a worker of its own.

import type { Piscina } from "piscina";
import type { Engine, EngineSettings, Measurement, TrialRequest } from "../trial/engine.js";
import { createPool, Hang, watch } from "../trial/workers.js";
import { loadMachine } from "./machine/machine-file.js";
import type { SimulatorSettings } from "./trial.js";
import type { LaneData } from "./worker.js";

/** A busy host may take this long over the work between two heartbeats. */
const LEAST_TIMEOUT_MS = 10_000;

/** One worker. It keeps its memory and its prefilled structures from trial to trial. */
class Lane {
  isBusy = false;
  lastBuild = "";
  private pool: Piscina | undefined;
  private readonly heartbeat = new Int32Array(new SharedArrayBuffer(4));

  constructor(
    private readonly settings: SimulatorSettings,
    private readonly timeoutMs: number,
  ) {}

  /** The simulator catches livelock itself. The clock is for a loop that never calls the host. */
  async run(request: TrialRequest): Promise<Measurement> {
    const { settings, heartbeat, timeoutMs } = this;
    this.pool ??= createPool("engines/sim/worker.js", 1, {
      ...settings,
      heartbeat,
    } satisfies LaneData);
    const { pool } = this;
    const beats = (): number => Atomics.load(heartbeat, 0);
    try {
      return await watch((signal) => pool.run(request, { signal }), beats, timeoutMs);
    } catch (error) {
      if (!(error instanceof Hang)) throw error;
      const cause = `a thread ran for ${timeoutMs / 1000} s without touching shared memory`;
      throw new Error(`hung: ${cause}. If it is only slow, raise \`timeout\``);
    }
  }

  async close(): Promise<void> {
    const { pool } = this;
    this.pool = undefined;
    await pool?.destroy();
  }
}

export class SimEngine implements Engine {
  readonly concurrency: number;
  private readonly lanes: readonly Lane[];
  /** Trials beyond `concurrency`, each waiting to be handed a lane. */
  private readonly waiting: ((lane: Lane) => void)[] = [];

  constructor({
    jobs,
    machine,
    memoryBytes,
    profile,
    timeoutMs,
  }: Omit<EngineSettings, "maxThreads">) {
    const settings = { machine: loadMachine(machine).spec, memoryBytes, profile };
    const patience = Math.max(timeoutMs, LEAST_TIMEOUT_MS);
    this.concurrency = jobs;
    this.lanes = Array.from({ length: jobs }, () => new Lane(settings, patience));
  }

  async run(request: TrialRequest): Promise<Measurement> {
    const { hash } = request.build;
    const free = this.lanes.filter(({ isBusy }) => !isBusy);
    const lane =
      free.find(({ lastBuild }) => lastBuild === hash) ??
      free[0] ??
      (await new Promise<Lane>((resolve) => this.waiting.push(resolve)));
    lane.isBusy = true;
    lane.lastBuild = hash;
    try {
      return await lane.run(request);
    } finally {
      const next = this.waiting.shift();
      lane.isBusy = next !== undefined;
      next?.(lane);
    }
  }

  async close(): Promise<void> {
    await Promise.all(this.lanes.map((lane) => lane.close()));
  }
}
