import type { Execution, Machine } from "../machine/machine.js";
import { HALT, type Schedule, type Strategy } from "../machine/schedule.js";
import type { Scenario } from "../target/scenario.js";
import type { Violation } from "../target/violation.js";

export interface Counterexample {
  readonly scenario: Scenario;
  readonly schedule: Schedule;
  readonly violation: Violation;
}

/** What came of searching one scenario. */
export interface Finding {
  readonly counterexample?: Counterexample | undefined;
  /** Whether schedules that the search meant to run were left. */
  readonly isCutShort?: boolean;
}

/** A longer execution counts as several schedules, so that a budget also bounds the time. */
const STEPS_PER_SCHEDULE = 400;

/** Runs schedules for a search, and keeps count. */
export class Tally {
  schedules = 0;
  /** Schedules in which a thread was halted. */
  halted = 0;
  /** Schedules in which a thread missed a store that was in another's buffer. */
  delayed = 0;
  /** Schedules that the fair scheduler had to finish. */
  stalled = 0;
  /** Of the budget. */
  spent = 0;

  load(machine: Machine, scenario: Scenario): void {
    const before = machine.effort;
    machine.load(scenario);
    this.spent += (machine.effort - before) / STEPS_PER_SCHEDULE;
  }

  run(machine: Machine, strategy: Strategy): Counterexample | undefined {
    const before = machine.effort;
    const { schedule, wasStalled, wasDelayed, violation }: Execution = machine.run(strategy);
    this.schedules++;
    this.spent += Math.max(1, (machine.effort - before) / STEPS_PER_SCHEDULE);
    if (wasStalled) this.stalled++;
    if (wasDelayed) this.delayed++;
    if (schedule.some(({ to }) => to === HALT)) this.halted++;
    return violation && { scenario: machine.scenario, schedule, violation };
  }
}
