import type { ChoiceOption } from "../../vocabulary/parts.js";

/** Every implementation that imports impls/dcas lists this option, under the name `dcas`. */
export const dcas: ChoiceOption = {
  about:
    "how DCAS is done: from CAS with descriptors; by the instruction, with exclusive or shared " +
    "load-linked; or behind the operating system's one lock",
  kind: "choice",
  choices: ["lock-free", "instruction", "shared-ll", "global-lock"],
  default: { threads: "lock-free", sim: "instruction" },
  simOnly: ["instruction", "shared-ll"],
};
