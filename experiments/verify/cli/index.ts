import { InputError } from "../../base/errors.js";
import { resolveName } from "../../text/names.js";
import type { VerifyFlags } from "./flags.js";
import { printResults } from "./results.js";

/** Runs `repro verify`, and returns its exit status. */
export async function runVerify(flags: VerifyFlags): Promise<number> {
  if (flags.given.includes("history")) {
    if (flags.history.length === 0) throw new InputError("--history needs at least one file.");
    if (flags.impl.length > 0) throw new InputError("Give implementations or --history, not both.");
    const { checkHistories } = await import("./histories.js");
    return printResults(checkHistories(flags), flags.json);
  }
  const engine = resolveName(
    flags.values.engine ?? "verify",
    ["verify", "threads"],
    "engine to verify on",
    "--engine:",
  );
  const run =
    engine === "threads"
      ? (await import("./threads.js")).recordOnThreads
      : (await import("./explore.js")).exploreSchedules;
  return printResults(run(flags), flags.json);
}
