import type { Execution, Machine } from "../machine/machine.js";
import type { Schedule, Strategy } from "../machine/scheduler.js";
import { HALT } from "../machine/scheduler.js";
import type { Scenario } from "../target/scenario.js";
import type { Violation } from "../target/violation.js";

export interface Counterexample {
  readonly scenario: Scenario;
  readonly schedule: Schedule;
  readonly violation: Violation;
}

/** Runs schedules for a search, and keeps count. */
export class Tally {
  schedules = 0;
  /** Schedules in which a thread was halted. */
  halted = 0;
  /** Schedules that the fair scheduler had to finish. */
  stalled = 0;

  run(machine: Machine, strategy: Strategy): Counterexample | undefined {
    const { schedule, wasStalled, violation }: Execution = machine.run(strategy);
    this.schedules++;
    if (wasStalled) this.stalled++;
    if (schedule.some(({ to }) => to === HALT)) this.halted++;
    return violation && { scenario: machine.scenario, schedule, violation };
  }
}
