// Installs the package outside the checkout, makes it read-only, and uses it.

import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, onTestFinished, test } from "vitest";
import { packageRoot } from "../../experiments/base/paths.js";
import { scratch, start } from "../support/cli.js";
import { followTutorial } from "../support/tutorial.js";

/** Root may write to read-only folders, so as root the commands run as nobody. */
const user = process.getuid() === 0 ? { uid: 65534, gid: 65534 } : {};
const shell = (cwd, program, ...args) => execFileSync(program, args, { cwd, encoding: "utf8" });

const SOURCES = {
  "npm pack": (folder) => {
    const output = shell(packageRoot, "npm", "pack", "--silent", "--pack-destination", folder);
    return join(folder, output.trim().split("\n").at(-1));
  },
  "a git URL": () => `git+${pathToFileURL(packageRoot)}`,
};

test.each(Object.keys(SOURCES))("from %s", { timeout: 900_000 }, async (source) => {
  const folder = scratch();
  const [installed, work] = ["installed", "work"].map((name) => join(folder, name));
  for (const each of [installed, work]) mkdirSync(each);
  writeFileSync(join(installed, "package.json"), '{"type": "module"}');
  shell(installed, "npm", "install", "--silent", "--prefer-offline", SOURCES[source](folder));
  writeFileSync(
    join(installed, "script.js"),
    'import { plan } from "repro"; console.log((await plan("figure-2.11")).length);',
  );
  shell(folder, "chmod", "-R", "a+rX", folder);
  shell(folder, "chmod", "-R", "a-w", installed);
  shell(folder, "chmod", "a+w", work);
  onTestFinished(() => shell(folder, "chmod", "-R", "u+w", installed));

  const options = { ...user, cwd: work, env: { PATH: process.env.PATH, HOME: work } };
  const program = join(installed, "node_modules/.bin/repro");
  const figure = await start(program, ["figure-2.11", "--quick"], options).done;
  expect(figure.status, figure.stderr).toBe(0);
  expect(existsSync(join(work, "out/shalev/figure-2.11/threads/figure.svg"))).toBe(true);
  await followTutorial(work, program, options);
  const script = await start(process.execPath, [join(installed, "script.js")], options).done;
  expect(script.stdout).toBe("34\n");
});
