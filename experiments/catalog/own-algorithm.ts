// A registry entry for a user's own algorithm, made from what its file says.

import { readFileSync } from "node:fs";
import { isAbsolute, join, relative, resolve, sep } from "node:path";
import { InputError } from "../base/errors.js";
import { LIMITS } from "../base/limits.js";
import { implsRoot } from "../base/paths.js";
import { resolveName } from "../text/names.js";
import { readText } from "../text/read.js";
import {
  GUARANTEES,
  type Guarantee,
  type Implementation,
  type OptionSpecs,
  type Workload,
} from "../vocabulary/parts.js";

const CLASS = /^export\s+class\s+(\w+)(?:\s+extends\s+[\w<>, ]+?)?\s+implements\s+(\w+)/gm;
const GUARANTEES_LINE = /^\s*(?:\/\/|\*)\s*Guarantees:(.*)$/im;
const OPTION_LINE = /^\s*(?:\/\/|\*)\s*Option:\s*([a-z]\w*)\s*=\s*(-?\d+(?:\.\d+)?)\W*(.*)$/gim;

export function isOwnAlgorithm(name: string): boolean {
  return /\.ts$/i.test(name);
}

/** The id of the file `name` in `folder`: its path from the working directory. */
export function ownAlgorithmId(name: string, folder: string): string {
  const path = relative(process.cwd(), resolve(folder, name));
  return (isAbsolute(path) || path.startsWith(`..${sep}`) ? path : `./${path}`).replaceAll(
    sep,
    "/",
  );
}

/** The interface that a workload asks of its structure: IntSet, for SetWorkload<S extends IntSet>. */
function interfaceOf({ type }: Workload): string | undefined {
  const [file, name] = type.split("#");
  const source = readFileSync(join(implsRoot, `${file}.ts`), "utf8");
  return new RegExp(`class ${name}<\\w+ extends (\\w+)`).exec(source)?.[1];
}

function guaranteesOf(id: string, source: string): Guarantee[] {
  const match = GUARANTEES_LINE.exec(source);
  if (match === null) return ["linearizable", "deadlock-free"];
  const at = `${id}:${source.slice(0, match.index + match[0].length).split("\n").length}`;
  const [sentence = ""] = (match[1] ?? "").split(".");
  return sentence.split(",").map((name) => resolveName(name.trim(), GUARANTEES, "guarantee", at));
}

function optionsOf(source: string): OptionSpecs {
  const entries = [...source.matchAll(OPTION_LINE)].map(([, name, value, about]) => [
    name,
    { about, kind: "number", default: Number(value), min: -1e15, max: 1e15 },
  ]);
  return Object.fromEntries(entries);
}

export function readOwnAlgorithm(id: string, workloads: readonly Workload[]): Implementation {
  const source = readText(id, LIMITS.fileBytes);
  const interfaces = workloads.map(interfaceOf);
  for (const [, name, implemented] of source.matchAll(CLASS)) {
    const [first, ...others] = workloads.filter(
      (_each, index) => interfaces[index] === implemented,
    );
    if (first === undefined) continue;
    return {
      id,
      about: `${name}, from ${id}`,
      type: `${encodeURIComponent(resolve(id))}#${name}`,
      workloads: [first.id, ...others.map((workload) => workload.id)],
      guarantees: guaranteesOf(id, source),
      options: optionsOf(source),
    };
  }
  const known = [...new Set(interfaces.filter(Boolean))].join(", ");
  throw new InputError(
    `${id} must export a class that implements one of: ${known}. \`repro new\` writes an example.`,
  );
}
