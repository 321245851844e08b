import type { ContainerKind } from "../../models/containers.js";
import type { Checks } from "../../vocabulary/checks.js";
import type { ChoiceOption, NumberOption, Options, Workload } from "../../vocabulary/parts.js";
import { iterationCycles } from "../options/iteration.js";
import { hold } from "./insert-delete.js";

const headroom: NumberOption = {
  about: "items beyond the prefill at which a container counts as full",
  kind: "integer",
  default: 8192,
  min: 1,
  max: 2 ** 26,
};

const consumers: ChoiceOption = {
  about: "threads that take items; with one, the others only put",
  kind: "choice",
  choices: ["one", "all"],
  default: "all",
  atRunTime: true,
};

/** Replaces `consumers` in the entry of a structure from which only thread 0 may take. */
export const oneConsumer: ChoiceOption = { ...consumers, choices: ["one"], default: "one" };

/** Tells the verifier the same: the other threads only put. */
export function othersOnly(put: string): (thread: number, operation: string) => boolean {
  return (thread, operation) => thread === 0 || operation === put;
}

const models = () => import("../../models/containers.js");

/** The checks of a structure that holds exactly `containerCapacity()` items. */
export function bounded(kind: ContainerKind): Checks {
  return {
    tiny: { headroom: 3 },
    specification: async (options: Options) =>
      (await models()).containerSpecification(kind, Number(options.headroom)),
  };
}

function container(kind: ContainerKind): Pick<Workload, "distinctKeys" | "options" | "verify"> {
  return {
    distinctKeys: false,
    options: { headroom, consumers },
    verify: {
      tiny: { headroom: 32 },
      specification: async () => (await models()).containerSpecification(kind),
    },
  };
}

export const containerWorkloads: readonly Workload[] = [
  {
    id: "stack",
    about: "pushes and pops at random",
    type: "workloads/stack#StackWorkload",
    operations: { push: ["insert", "put"], pop: ["delete", "remove", "take"] },
    defaultMix: { push: 50, pop: 50 },
    ...container("stack"),
  },
  {
    id: "stack-bursts",
    about: "a few pushes, then as many pops",
    type: "workloads/stack-bursts#StackBurstsWorkload",
    alsoFor: "stack",
    operations: {},
    defaultMix: {},
    distinctKeys: false,
    options: {
      headroom,
      hold: { ...hold, about: "loop iterations between the pushes and the pops" },
      iterationCycles,
      burst: { about: "most pushes in a row", kind: "integer", default: 5, min: 1, max: 1_000_000 },
    },
  },
  {
    id: "queue",
    about: "enqueues and dequeues at random",
    type: "workloads/queue#QueueWorkload",
    operations: { enqueue: ["insert", "put"], dequeue: ["delete", "remove", "take"] },
    defaultMix: { enqueue: 50, dequeue: 50 },
    ...container("queue"),
  },
  {
    id: "deque",
    about: "pushes and pops at both ends, at random",
    type: "workloads/deque#DequeWorkload",
    operations: {
      pushTop: ["pushLeft", "pushFront"],
      pushBottom: ["pushRight", "pushBack"],
      popTop: ["popLeft", "popFront"],
      popBottom: ["popRight", "popBack"],
    },
    defaultMix: { pushTop: 25, pushBottom: 25, popTop: 25, popBottom: 25 },
    ...container("deque"),
  },
  {
    id: "heap",
    about: "inserts of random keys, and removals of and looks at the least",
    type: "workloads/heap#HeapWorkload",
    operations: {
      insert: ["add", "put"],
      deleteMin: ["delete", "remove", "take"],
      getMin: ["find", "get", "peek"],
    },
    defaultMix: { insert: 40, deleteMin: 40, getMin: 20 },
    ...container("priority queue"),
  },
];
