import { STANDINGS } from "../claims/statements.js";
import { ENGINE_TITLES } from "../output/captions.js";
import { countText } from "../output/verdicts.js";
import { distinct } from "../plan/experiment.js";
import { plural } from "../text/format.js";
import { ENGINES } from "../vocabulary/parts.js";
import { pageFileOf } from "./figure-page.js";
import { type ReportedFigure, scoreboardHeads, scoreboardOf, scoreOf } from "./figures.js";
import { type Html, html, page, urlOf } from "./html.js";

function scoreboard(figures: readonly ReportedFigure[]): Html | undefined {
  const scores = scoreboardOf(figures);
  const rows = scores.map(
    ({ group, engine, score }) => html`<tr><td>${group}</td><td>${ENGINE_TITLES[engine]}</td>
${STANDINGS.map((standing) => html`<td class="number">${score[standing]}</td>`)}</tr>`,
  );
  if (rows.length === 0) return undefined;
  const heads = scoreboardHeads(scores).map(
    (title, at) => html`<th><span class="verdict ${STANDINGS[at]}">${title}</span></th>`,
  );
  const unvaried = ENGINES.flatMap((engine) => {
    const count = scoreOf(figures, engine)?.unvaried ?? 0;
    const subject = `${ENGINE_TITLES[engine]}: ${plural(count, "reproduced statement")}`;
    return count === 0
      ? []
      : `${subject} had no --sensitivity, and may depend on our assumptions. `;
  });
  return html`<h2>Statements</h2>
<div class="scroll"><table id="scoreboard"><tr><th>Source</th><th>Engine</th>${heads}</tr>${rows}</table></div>
<p class="note">A statement counts once, however many figures check it. It is reproduced if the 95%
interval of every check lies inside what the source says, and not reproduced if one lies outside. It
depends on our assumptions if another setting of them turns it. An inconclusive one counts neither
way. ${unvaried}</p>`;
}

function figureRow(figure: ReportedFigure): Html {
  const cells = ENGINES.map((engine) => {
    const score = scoreOf([figure], engine);
    if (score === undefined) return html`<td class="note">not run</td>`;
    const failed = figure.runs[engine]?.results.failures.length ?? 0;
    const badges = STANDINGS.filter((standing) => score[standing] > 0).map(
      (standing) => html`<span class="verdict ${standing}">${countText(score, standing)}</span> `,
    );
    return html`<td>${badges.length > 0 ? badges : "no statements"}
${failed > 0 && html`<span class="failed">${plural(failed, "point")} failed</span>`}</td>`;
  });
  return html`<tr><td><a href="${urlOf(pageFileOf(figure))}">${figure.experiment.title}</a></td>${cells}</tr>`;
}

export function indexPage(figures: readonly ReportedFigure[]): string {
  const sections = distinct(figures.map(({ group }) => group)).map(
    (group) => html`<h2>${group}</h2>
<div class="scroll"><table class="wide"><tr><th style="width: 46%">Experiment</th>
${ENGINES.map((engine) => html`<th style="width: 27%">${ENGINE_TITLES[engine]}</th>`)}</tr>
${figures.filter((figure) => figure.group === group).map(figureRow)}</table></div>`,
  );
  const runs = figures.flatMap((figure) => Object.values(figure.runs));
  const quick = runs.filter(({ results }) => results.experiment.mode === "quick").length;
  const caveat = `Made with --quick, which is too short to quote: ${quick} of ${plural(runs.length, "run")}.`;
  return page(
    "repro results",
    html`<h1>repro results</h1>
<p>${plural(figures.length, "experiment")} on concurrent data structures. ${quick > 0 && caveat}</p>
${scoreboard(figures)}${sections}`,
  );
}
