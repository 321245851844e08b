// `repro new`: a working algorithm of the user's own, and a config that runs it.

import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { InputError } from "../base/errors.js";
import { implsRoot } from "../base/paths.js";

const TEMPLATE_NAME = "my-set";

/** `target` is a path, with or without ".ts". Returns the two files' paths. */
export function writeStarter(target: string): [algorithm: string, config: string] {
  const stem = target.replace(/\.ts$/i, "");
  const name = basename(stem);
  if (!/^[A-Za-z][\w-]*$/.test(name)) {
    throw new InputError(
      `"${name}" must start with a letter, and hold only letters, digits, - and _.`,
    );
  }
  const files: [string, string] = [`${stem}.ts`, `${stem}.yaml`];
  const taken = files.find(existsSync);
  if (taken !== undefined) throw new InputError(`${taken} already exists. Choose another name.`);

  const fromTemplate = (extension: string): string =>
    readFileSync(join(implsRoot, "starter", TEMPLATE_NAME + extension), "utf8")
      .replaceAll('from "../', 'from "repro/impls/')
      .replaceAll(TEMPLATE_NAME, name);
  mkdirSync(dirname(stem), { recursive: true });
  writeFileSync(files[0], fromTemplate(".ts"), { flag: "wx" });
  writeFileSync(files[1], fromTemplate(".yaml"), { flag: "wx" });
  return files;
}
