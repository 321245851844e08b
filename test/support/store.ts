import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { TRIALS_FOLDER } from "../../experiments/store/trial-store.js";

export function storeFiles(out) {
  const folder = join(out, TRIALS_FOLDER);
  const names = existsSync(folder) ? readdirSync(folder, { recursive: true }).sort() : [];
  return names.filter((name) => name.endsWith(".jsonl")).map((name) => join(folder, name));
}
