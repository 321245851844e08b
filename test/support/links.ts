import { existsSync, readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { read } from "./cli.js";

const withoutCode = (text) => text.replace(/^```.*?^```/gms, "");

/** As GitHub makes them. */
const anchorsOf = (file) =>
  [...withoutCode(read(file)).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, "")
      .replaceAll(" ", "-"),
  );

/** Every link of the README and the docs below `root`, and whether it leads anywhere there. */
export function linksBelow(root) {
  const docs = readdirSync(join(root, "docs"), { recursive: true }).map((name) => `docs/${name}`);
  return ["README.md", ...docs.filter((name) => name.endsWith(".md"))].flatMap((page) =>
    [...withoutCode(read(root, page)).matchAll(/\]\((?!https?:)([^)\s]+)\)/g)].map(([, link]) => {
      const [path, anchor] = link.split("#");
      const target = join(root, path === "" ? page : join(dirname(page), path));
      const isDead = !existsSync(target) || (anchor && !anchorsOf(target).includes(anchor));
      return { page, link, isDead: Boolean(isDead) };
    }),
  );
}
