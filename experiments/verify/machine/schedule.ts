import { InputError } from "../../base/errors.js";
import { HALT, type Schedule } from "./scheduler.js";

/** "4:1,9:halt" switches to thread 1 at step 4, and halts the running thread at step 9. */
export function formatSchedule(schedule: Schedule): string {
  return schedule.map(({ step, to }) => `${step}:${to === HALT ? "halt" : to}`).join() || "none";
}

export function parseSchedule(text: string): Schedule {
  if (text.trim().toLowerCase() === "none") return [];
  return text.split(",").map((part) => {
    const [, step, to = ""] = /^\s*(\d{1,9}):(\d|halt)\s*$/i.exec(part) ?? [];
    if (step === undefined) {
      throw new InputError(
        `The schedule has "${part.slice(0, 40)}" where step:thread or step:halt should be.`,
      );
    }
    return { step: Number(step), to: /\d/.test(to) ? Number(to) : HALT };
  });
}
