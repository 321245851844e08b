// `repro report`: a static site, a Markdown summary and benchmark JSON, beside the results.

import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { InputError, writing } from "../base/errors.js";
import { REPORT_FILES, resultFolders } from "../output/folders.js";
import { convertPlot, type PlotFormat } from "../output/plot-formats.js";
import { runIn, wholeRunsAmong } from "../output/stored.js";
import { benchmarkJson } from "./benchmark-json.js";
import { figurePage, pageFileOf } from "./figure-page.js";
import { groupRuns, reportedRun } from "./figures.js";
import { indexPage } from "./index-page.js";
import { markdownSummary } from "./markdown.js";

/**
 * Returns the paths of the files that a reader starts from. A run that cannot be read does not hide
 * the others: the report is written without it, and only then is it refused.
 */
export async function writeReport(root: string, formats: readonly PlotFormat[]): Promise<string[]> {
  const faults: string[] = [];
  const readable = <T, R>(items: readonly T[], read: (item: T) => R | undefined): R[] =>
    items.flatMap((item) => {
      try {
        return read(item) ?? [];
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        faults.push(error.message);
        return [];
      }
    });
  const found = readable(resultFolders(root), runIn);
  const whole = found.length === 0 && faults.length > 0 ? [] : wholeRunsAmong(found, root);
  const runs = readable(whole, (run) => reportedRun(root, run));
  if (runs.length === 0) throw new InputError(faults.join("\n"));

  /** A file with no content is removed, so that none is left from an earlier report. */
  const write = (name: string, content: string | Uint8Array | undefined): string[] => {
    const file = join(root, name);
    writing(file, () => {
      mkdirSync(dirname(file), { recursive: true });
      if (content === undefined) rmSync(file, { force: true });
      else writeFileSync(file, content);
    });
    return content === undefined ? [] : [file];
  };
  for (const format of formats.filter((each) => each !== "svg")) {
    const name = `figure.${format}`;
    for (const { path, svg, files } of runs) {
      write(join(path, name), await convertPlot(svg, format));
      if (!files.includes(name)) files.push(name);
    }
  }
  const figures = groupRuns(runs);
  for (const figure of figures) write(pageFileOf(figure), figurePage(figure));
  const written = [
    write(REPORT_FILES.index, indexPage(figures)),
    write(REPORT_FILES.summary, markdownSummary(figures)),
    write(REPORT_FILES.higher, benchmarkJson(figures, "higher")),
    write(REPORT_FILES.lower, benchmarkJson(figures, "lower")),
  ].flat();
  if (faults.length === 0) return written;
  throw new InputError([...faults, `${written[0]} has every other run.`].join("\n"));
}
