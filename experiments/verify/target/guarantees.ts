import type { Guarantee } from "../../vocabulary/parts.js";

/** How each guarantee is checked. Deadlock is looked for whatever is declared. */
export const CHECKED_BY: Readonly<Record<Guarantee, "history" | "events" | "always" | "halting">> =
  {
    linearizable: "history",
    "sequentially-consistent": "history",
    opaque: "events",
    "deadlock-free": "always",
    "stall-tolerant": "halting",
    "obstruction-free": "halting",
    "lock-free": "halting",
  };
