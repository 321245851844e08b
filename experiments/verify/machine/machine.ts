// Runs one scenario, any number of times. The structure is built and set up once, and every
// execution starts from a copy of that state.

import { checkTallies, sumCounters } from "../../engines/trial/counts.js";
import type { Event } from "../../vocabulary/checks.js";
import type { Operation } from "../../vocabulary/history.js";
import type { Call } from "../../vocabulary/model.js";
import { Instance } from "../../wasm/module/instance.js";
import { Judge } from "../target/judge.js";
import type { Scenario } from "../target/scenario.js";
import type { Target } from "../target/target.js";
import { Violation, violationOf } from "../target/violation.js";
import { BUILDER, Host } from "./host.js";
import { NOBODY, type Schedule, Scheduler, type Strategy } from "./scheduler.js";
import type { Shadow } from "./shadow.js";
import { Restorable, Thread } from "./thread.js";
import type { Tracer } from "./tracer.js";

export interface Execution {
  readonly schedule: Schedule;
  readonly history: readonly Operation[];
  /** Whether the fair scheduler had to take over. */
  readonly wasStalled: boolean;
  readonly violation: Violation | undefined;
}

/** A machine takes over its shadow, so an earlier one on the same shadow must not be run again. */
export class Machine {
  private readonly host: Host;
  private readonly judge: Judge;
  private readonly instances: Instance[] = [];
  private readonly threads: Thread[] = [];
  private readonly programs: Thread["program"][];
  private readonly after: Thread["program"];
  private auditor: Restorable | undefined;
  private tallies: Tally[] = [];
  private history: Operation[] = [];
  /** What happened after the setup, in a form that is equal for equal histories. */
  private signature = "";
  private readonly start: {
    readonly history: readonly Operation[];
    readonly events: readonly Event[];
    readonly time: number;
    readonly violation: Violation | undefined;
  };

  constructor(
    private readonly target: Target,
    readonly scenario: Scenario,
    readonly shadow: Shadow,
    private readonly tracer?: Tracer,
  ) {
    target.onProgress?.(scenario);
    this.host = new Host(target, shadow, this.newScheduler(), tracer);
    this.judge = new Judge(target);
    const invocations = (calls: readonly Call[]): Thread["program"] =>
      calls.map((call) => target.invocationOf(call));
    this.programs = scenario.threads.map(invocations);
    this.after = invocations(scenario.after);
    const violation = this.attempt(() => {
      this.build();
      this.runInTurn(invocations(scenario.setup));
      for (const each of [...this.threads, this.auditor]) each?.save();
      shadow.save();
    });
    this.start = {
      history: this.history,
      events: this.host.events,
      time: this.host.time,
      violation,
    };
  }

  run(strategy: Strategy): Execution {
    const { host, start, threads } = this;
    this.target.onProgress?.(this.scenario);
    const scheduler = this.newScheduler();
    this.history = [...start.history];
    this.signature = "";
    host.restart(scheduler, start.events, start.time);
    const violation =
      start.violation ??
      this.attempt(() => {
        this.shadow.restore();
        let live = 0;
        for (const thread of threads) {
          thread.restore();
          thread.program = this.programs[thread.id] ?? [];
          thread.done = 0;
          if (thread.program.length > 0) live |= 1 << thread.id;
        }
        host.isConcurrent = true;
        this.drive(scheduler.start(live, strategy));
        // What the last calls touch counts too: they may be all that a halted thread holds up.
        host.isConcurrent = scheduler.halted !== NOBODY;
        this.runInTurn(this.after);
        host.isConcurrent = false;
        this.addPending();
        this.judge.check(this.history, this.signature, host.events);
        if (scheduler.halted === NOBODY) this.audit();
      });
    const { departures: schedule, wasStalled } = scheduler;
    return { schedule, history: this.history, wasStalled, violation };
  }

  private newScheduler(): Scheduler {
    const { spinRounds, haltGuarantee } = this.target;
    return new Scheduler(
      spinRounds,
      haltGuarantee !== undefined && this.scenario.threads.length > 1,
    );
  }

  private attempt(action: () => void): Violation | undefined {
    try {
      action();
      return undefined;
    } catch (error) {
      this.host.running = undefined;
      this.host.isConcurrent = false;
      this.addPending();
      const violation = violationOf(error);
      const isStuck = violation.property === "deadlock" || violation.property === "livelock";
      const { haltGuarantee } = this.target;
      if (!isStuck || this.host.scheduler.halted === NOBODY || !haltGuarantee) return violation;
      return new Violation(haltGuarantee, violation.message);
    }
  }

  private build(): void {
    const { target, scenario, shadow, instances } = this;
    shadow.reset(() => instances[0]?.exports.heapTop());
    const parameters = target.parameters(scenario.threads.length, scenario.seed);
    const instantiate = (id: number): Instance => {
      instances.push(new Instance(target.module, shadow.memory, id, parameters, this.host.hooks));
      return instances.at(-1) as Instance;
    };
    instantiate(BUILDER).exports.build();
    for (const id of scenario.threads.keys()) {
      this.threads.push(new Thread(instantiate(id), id, shadow.words));
    }
    this.auditor = new Restorable(instantiate(BUILDER));
    for (const thread of this.threads) thread.exports.join();
    this.tallies = talliesOf(instances);
  }

  /** Each call runs alone, on the first thread that may make it and is not halted. */
  private runInTurn(invocations: Thread["program"]): void {
    const { scheduler } = this.host;
    for (const invocation of invocations) {
      const thread = this.threads.find(
        ({ id }) => id !== scheduler.halted && this.target.mayCall(id, invocation.call.op),
      );
      if (thread === undefined) continue;
      thread.program = [invocation];
      thread.done = 0;
      this.drive(scheduler.start(1 << thread.id), true);
    }
  }

  private drive(first: number, isAlone = false): void {
    const { host, tracer } = this;
    for (let next = first; next !== NOBODY; ) {
      const thread = this.threads[next] as Thread;
      const { call } = thread.current;
      host.running = thread;
      // A call is made at its first access and returns at its last, which is the hardest to explain.
      host.isChosen = thread.calledAt === undefined;
      if (thread.calledAt === undefined) {
        thread.calledAt = ++host.time;
        this.signature += `${next}(`;
        tracer?.called(next, call, isAlone);
      }
      if (!thread.advance()) {
        next = host.successor;
        continue;
      }
      host.settle();
      const { op, args } = call;
      const result = this.target.specification.decode(call, thread.returned);
      this.history.push({
        thread: next,
        op,
        args,
        call: thread.calledAt,
        return: ++host.time,
        result,
      });
      this.signature += `${next})${thread.returned} `;
      tracer?.returned(next, call, result);
      thread.calledAt = undefined;
      next = host.scheduler.afterOperation(next, ++thread.done < thread.program.length);
    }
    host.running = undefined;
  }

  private addPending(): void {
    for (const thread of this.threads) {
      if (thread.calledAt === undefined) continue;
      this.history.push({ ...thread.current.call, thread: thread.id, call: thread.calledAt });
      thread.calledAt = undefined;
    }
  }

  private audit(): void {
    this.auditor?.restore();
    this.auditor?.exports.audit();
    const { words } = this.shadow;
    const sum = (indexes: readonly number[]): number =>
      indexes.reduce((total, index) => (total + (words[index] as number)) | 0, 0);
    if (this.tallies.every(({ expected, found }) => sum(expected) === sum(found))) return;
    checkTallies(sumCounters(this.instances.map((instance) => instance.counters())));
  }
}

/** The low words of the counters on each side of a tally: quicker to add than their totals. */
interface Tally {
  readonly expected: readonly number[];
  readonly found: readonly number[];
}

function talliesOf(instances: readonly Instance[]): Tally[] {
  const counters = instances.flatMap((instance) => instance.counterAddresses);
  const wordsOf = (name: string): number[] =>
    counters.filter(([other]) => other === name).map(([, address]) => address / 4);
  const names = new Set(counters.flatMap(([name]) => /^expected (.*)/.exec(name)?.[1] ?? []));
  return [...names].map((name) => ({
    expected: wordsOf(`expected ${name}`),
    found: wordsOf(`found ${name}`),
  }));
}
