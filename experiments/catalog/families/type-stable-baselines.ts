// What Greenwald measured his structures against.

import type { Implementation } from "../../vocabulary/parts.js";
import { bounded } from "../workloads/containers.js";

export const baselines: readonly Implementation[] = [
  {
    id: "stack/treiber",
    about: "Treiber's linked stack, with a counted top",
    type: "stack/treiber#TreiberStack",
    workloads: ["stack"],
    guarantees: ["linearizable", "lock-free"],
    verify: { scenarios: ["push(1) / pop() | pop() push(2) | push(3) / pop() pop() pop()"] },
  },
  {
    id: "stack/locked-list",
    about: "a linked stack behind a spin lock",
    type: "stack/locked-list#LockedListStack",
    workloads: ["stack"],
    guarantees: ["linearizable", "deadlock-free"],
  },
  {
    id: "stack/locked-array",
    about: "an array stack behind a spin lock",
    type: "stack/locked-array#LockedArrayStack",
    workloads: ["stack"],
    guarantees: ["linearizable", "deadlock-free"],
    verify: bounded("stack"),
  },
  {
    id: "queue/michael-scott",
    about: "Michael and Scott's linked queue, with counted pointers",
    type: "queue/michael-scott#MichaelScottQueue",
    workloads: ["queue"],
    guarantees: ["linearizable", "lock-free"],
  },
  {
    id: "queue/locked",
    about: "a linked queue behind a spin lock",
    type: "queue/locked#LockedQueue",
    workloads: ["queue"],
    guarantees: ["linearizable", "deadlock-free"],
  },
  {
    id: "list/valois",
    about: "Valois's sorted list, with auxiliary nodes and reference counts",
    type: "list/valois#ValoisList",
    workloads: ["set"],
    guarantees: ["linearizable", "lock-free"],
    options: {
      auxiliaries: {
        about: "whether a referenced auxiliary node stays in the list, as Greenwald's did",
        kind: "choice",
        choices: ["pinned", "unlinked"],
        default: "pinned",
        atRunTime: true,
      },
    },
    verify: { variants: [{ options: { auxiliaries: "unlinked" } }] },
  },
];
