// The last step of `npm run build`. See parse.ts.

import { writeFileSync } from "node:fs";
import { EXIT, InputError } from "../base/errors.js";
import { LIMITS } from "../base/limits.js";
import { readText } from "../text/read.js";
import { digestOfSource, PARSED_FILE, parseAfresh } from "./parse.js";
import { shippedPaths, shownNameOf } from "./source-file.js";

try {
  const entries = shippedPaths().map((path) => {
    const text = readText(path, LIMITS.fileBytes);
    return [digestOfSource(text), parseAfresh(text, shownNameOf(path))];
  });
  writeFileSync(PARSED_FILE, JSON.stringify(entries));
} catch (error) {
  if (!(error instanceof InputError)) throw error;
  console.error(error.message);
  process.exitCode = EXIT.badInput;
}
