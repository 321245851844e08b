// What could come next on a command line. Flags and arguments are read off the commands themselves.

import yargs, { type Argv, type CommandModule } from "yargs";
import { figures, valuesOf } from "./values.js";

/** What `getOptions` gives, which yargs's typings lack. */
interface Declared {
  readonly key: Record<string, unknown>;
  readonly boolean: string[];
  readonly array: string[];
  readonly hiddenOptions: string[];
}

/** The default command's name. */
const FIGURE = "$0";

const wordsOf = ({ command }: CommandModule): string[] => String(command).split(" ");

function declaredBy({ builder }: CommandModule): Declared {
  const parser = yargs([]);
  if (typeof builder === "function") builder(parser);
  else parser.options(builder ?? {});
  return (parser as Argv & { getOptions(): Declared }).getOptions();
}

/** The flag that the next word is a value of, if any, and how many arguments there have been. */
function scan(words: readonly string[], declared: Declared): { flag?: string; given: number } {
  let flag: string | undefined;
  let given = 0;
  for (const word of words) {
    const name = /^--?([^=]+)$/.exec(word)?.[1];
    if (word.startsWith("-")) flag = name && !declared.boolean.includes(name) ? name : undefined;
    else if (flag === undefined) given++;
    else if (!declared.array.includes(flag)) flag = undefined;
  }
  return { flag, given };
}

async function offered(
  commands: readonly CommandModule[],
  words: readonly string[],
  typed: string,
): Promise<string[]> {
  const named = (name?: string): CommandModule | undefined =>
    commands.find((each) => wordsOf(each)[0] === name);
  const command = named(words[0]) ?? (named(FIGURE) as CommandModule);
  const [name = "", ...slots] = wordsOf(command);
  const positionals = slots.map((slot) => slot.replace(/\W/g, ""));
  const declared = declaredBy(command);

  const [start, inline] = /^--([^=]+)=/.exec(typed) ?? [];
  if (start && inline) {
    return (await valuesOf(name, inline, typed.slice(start.length))).map((each) => start + each);
  }
  if (typed.startsWith("-")) {
    const hidden = [...positionals, ...declared.hiddenOptions];
    const flags = Object.keys(declared.key).filter((flag) => !hidden.includes(flag));
    return flags.map((flag) => (flag.length > 1 ? `--${flag}` : `-${flag}`));
  }
  const { flag, given } = scan(words.slice(name === FIGURE ? 0 : 1), declared);
  if (flag !== undefined) return valuesOf(name, flag, typed);
  if (name === FIGURE) {
    const names = commands.flatMap((each) => wordsOf(each).slice(0, 1));
    const others = words.length === 0 ? names.filter((each) => each !== FIGURE) : [];
    return given === 0 ? [...others, ...figures(typed)] : [];
  }
  const slot = slots.at(-1)?.includes("..") ? Math.min(given, slots.length - 1) : given;
  return valuesOf(name, positionals[slot] ?? "", typed);
}

/** `line` runs from the program's name to the cursor. None means that files should be offered. */
export async function candidatesFor(
  commands: readonly CommandModule[],
  line: string,
): Promise<string[]> {
  const [, ...words] = line.trimStart().split(/\s+/);
  const typed = words.pop() ?? "";
  const all = await offered(commands, words, typed);
  return [...new Set(all)].filter((candidate) => candidate.startsWith(typed));
}
