// A figure's statements and checks, with a column for each engine.

import type { Judgement } from "../claims/judge.js";
import { type Statement, standingTitle, statementsOf } from "../claims/statements.js";
import { ENGINE_TITLES } from "../output/captions.js";
import { remarksOn, sensitivityText, UNSCORED_REASONS } from "../output/verdicts.js";
import type { ReportedRun } from "./figures.js";
import { type Html, html } from "./html.js";

const keyOf = ({ statement, says, expected }: Judgement): string =>
  JSON.stringify([statement, says, expected]);

/** Checks may differ only in their panels, so the nth of a kind in one run is the nth in another. */
function keyed(judgements: readonly Judgement[]): Map<string, Judgement> {
  const keys = judgements.map(keyOf);
  const nth = (at: number): number => keys.slice(0, at).filter((key) => key === keys[at]).length;
  return new Map(judgements.map((each, at) => [`${keys[at]} ${nth(at)}`, each]));
}

function verdictCell(key: string, { judgements, results }: ReportedRun): Html {
  const judgement = keyed(judgements).get(key);
  if (judgement === undefined) return html`<td></td>`;
  const { verdict, measured } = judgement;
  const remarks = remarksOn(judgement, judgements, results);
  return html`<td><span class="verdict ${verdict}">${verdict}</span> <span class="note">${measured}</span>
${remarks.map((remark) => html`<br>${remark}`)}</td>`;
}

function standingCell(statement: Statement | undefined): Html {
  if (statement === undefined) return html`<td></td>`;
  const { standing } = statement;
  const [title, varied] = [standingTitle(standing, false), sensitivityText(statement)];
  const [badge, rest] = standing === "depends" ? [varied, ""] : [title, varied];
  return html`<td><span class="verdict ${standing}">${badge}</span> ${rest}</td>`;
}

export function claimSections(runs: readonly ReportedRun[]): Html {
  const checks = [...new Map(runs.flatMap(({ judgements }) => [...keyed(judgements)]))];
  const checkRow = ([key, { says, expected, unscored }]: [string, Judgement]): Html => {
    const reason = unscored && `; ${UNSCORED_REASONS[unscored]}`;
    return html`<tr><td>${says}<br><span class="note">${expected}${reason}</span></td>
${runs.map((run) => verdictCell(key, run))}</tr>`;
  };
  const table = (heading: string, first: string, rows: readonly Html[]): Html | false => {
    const heads = runs.map(
      ({ results }) => html`<th>${ENGINE_TITLES[results.experiment.engine]}</th>`,
    );
    return (
      rows.length > 0 &&
      html`<h2>${heading}</h2>
<div class="scroll"><table class="wide"><tr><th style="width: 34%">${first}</th>${heads}</tr>${rows}</table></div>`
    );
  };

  const byRun = runs.map(({ judgements }) => statementsOf(judgements));
  const scored = statementsOf(checks.map(([, check]) => check)).flatMap(({ id, deciding }) => [
    html`<tr class="statement"><td>${id} <span class="note">${deciding.section}</span></td>
${byRun.map((own) => standingCell(own.find((each) => each.id === id)))}</tr>`,
    ...checks.filter(([, { statement }]) => statement === id).map(checkRow),
  ]);
  const unscored = checks.filter(([, { statement }]) => statement === "").map(checkRow);
  return html`${table("Statements", "The source says", scored)}${table("Not scored", "The check", unscored)}`;
}
