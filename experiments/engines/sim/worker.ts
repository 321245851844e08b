// Runs the simulated trials of one lane of the engine.

import { workerData } from "piscina";
import type { Measurement, TrialRequest } from "../trial/engine.js";
import { Simulator, type SimulatorSettings } from "./trial.js";

export interface LaneData extends SimulatorSettings {
  /** One word, which changes for as long as the worker is getting anywhere. */
  readonly heartbeat: Int32Array;
}

let simulator: Simulator | undefined;
/** A module arrives anew with each trial, and only a familiar one reuses its import wrappers. */
const modules = new Map<string, WebAssembly.Module>();

export default function runTrial(request: TrialRequest): Measurement {
  const data: LaneData = workerData;
  const { hash } = request.build;
  const module = modules.get(hash) ?? request.build.module;
  modules.set(hash, module);
  simulator ??= new Simulator(data, () => Atomics.add(data.heartbeat, 0, 1));
  return simulator.run({ ...request, build: { hash, module } });
}
