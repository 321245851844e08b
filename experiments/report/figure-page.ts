import { ENGINE_TITLES, provenance, unsteadyWarning } from "../output/captions.js";
import type { Results } from "../results/results.js";
import { checksum } from "../store/digest.js";
import { shellCommand } from "../text/shell.js";
import { ENGINES } from "../vocabulary/parts.js";
import { assumptionSections } from "./assumption-tables.js";
import { claimSections } from "./claim-tables.js";
import type { ReportedFigure, ReportedRun } from "./figures.js";
import { Html, html, page, urlOf } from "./html.js";

const PAGES_FOLDER = "pages";
/** File systems allow 255 bytes. */
const LONGEST_NAME = 230;

/** From the report's folder. Every character but a plain few is spelled out, so names stay distinct. */
export function pageFileOf({ name }: ReportedFigure): string {
  const plain = name.replace(/[^A-Za-z0-9.-]/gu, (character) =>
    character === "/" ? "__" : `_${character.codePointAt(0)?.toString(16)}_`,
  );
  const short =
    plain.length > LONGEST_NAME ? `${plain.slice(0, LONGEST_NAME)}-${checksum(name)}` : plain;
  return `${PAGES_FOLDER}/${short}.html`;
}

/** The run's own command, but for this figure alone if it was one of `all`. */
function remakingCommand({ command, experiment }: Results): string[] {
  const [program = "", first, ...rest] = command.filter((word) => word !== "--resume");
  if (first !== "all") return [program, ...(first === undefined ? [] : [first]), ...rest];
  const hasSource = rest[0] !== undefined && !rest[0].startsWith("-");
  return [program, experiment.id, ...rest.slice(Number(hasSource))];
}

function runSection({ results, versions, path, files, svg }: ReportedRun): Html {
  const links = files.map((file) => html`<a href="../${urlOf(path, file)}">${file}</a> `);
  const messages = results.failures.map(({ message }) => message);
  const { noSteadyState } = results.experiment;
  const unsteady = noSteadyState ? `No steady state: ${noSteadyState}` : unsteadyWarning(results);
  const failures = [...messages, ...(results.sensitivity?.failures ?? [])].map(
    (message) => html`<p class="failed">Failed: ${message}</p>`,
  );
  const pinning = results.pinnedTo && `; pinned to processors ${results.pinnedTo.join(", ")}`;
  return html`<section><h2>${ENGINE_TITLES[results.experiment.engine]}</h2>
${new Html(svg)}${failures}${unsteady && html`<p>${unsteady}</p>`}
<p class="note">${provenance(results)}${pinning}. Seed ${results.experiment.seed};
repro ${versions.repro} on Node ${versions.node}.</p>
<pre>${shellCommand(remakingCommand(results))}</pre><p>${links}</p></section>`;
}

export function figurePage(figure: ReportedFigure): string {
  const { title, source } = figure.experiment;
  const runs = ENGINES.flatMap((engine) => figure.runs[engine] ?? []);
  return page(
    title,
    html`<a href="../index.html">All results</a><h1>${title}</h1><p class="note">${source}</p>
<div class="runs">${runs.map(runSection)}</div>${claimSections(runs)}${assumptionSections(runs)}`,
  );
}
