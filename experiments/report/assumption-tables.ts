// What a figure assumes, and the settings that --sensitivity tried.

import { statementsOf } from "../claims/statements.js";
import { distinct } from "../plan/experiment.js";
import { valueText } from "../plan/labels.js";
import { formatNumber } from "../text/format.js";
import type { ReportedRun } from "./figures.js";
import { type Html, html } from "./html.js";

function shown(value: unknown): string {
  return typeof value === "number" && !Number.isInteger(value)
    ? formatNumber(value)
    : String(valueText(value ?? ""));
}

function settingsTable({ results, judgements }: ReportedRun): Html | undefined {
  const { settings } = results.sensitivity ?? {};
  if (settings === undefined) return undefined;
  const row = (name: string, cells: readonly string[]): Html =>
    html`<tr><td>${name}</td>${cells.map((cell) => html`<td class="number">${cell}</td>`)}</tr>`;
  const names = distinct(settings.flatMap(({ values }) => Object.keys(values)));
  const assumptions = names.map((name) =>
    row(
      name,
      settings.map(({ values }) => shown(values[name])),
    ),
  );
  const outcomes = statementsOf(judgements)
    .filter(({ standing }) => standing === "depends")
    .map(({ id, checks }) => {
      const outcomeIn = (_setting: unknown, at: number): string => {
        const held = checks.map((check) => check.held?.[at]);
        if (held.includes(false)) return "fails";
        return held.includes(undefined) ? "unknown" : "holds";
      };
      return row(id, settings.map(outcomeIn));
    });
  const heads = settings.map((_setting, at) => html`<th class="number">${at + 1}</th>`);
  return html`<h2>Settings tried on the simulator</h2>
<div class="scroll"><table><tr><th>Assumption</th>${heads}</tr>${assumptions}
${outcomes.length > 0 && html`<tr><th>Statement</th>${heads}</tr>${outcomes}`}</table></div>`;
}

export function assumptionSections(runs: readonly ReportedRun[]): Html {
  const experiments = runs.map(({ results }) => results.experiment);
  const assumed = experiments.flatMap((experiment) => experiment.assumed ?? []);
  const items = distinct(experiments.flatMap(({ assumptions }) => assumptions)).map((says) => {
    const { key, range, values } = assumed.find((each) => each.says === says) ?? {};
    const span = range?.map(shown).join(" to ") ?? values?.map(shown).join(" or ");
    return html`<li>${says} ${key && html`<span class="note">(${key}: ${span})</span>`}</li>`;
  });
  return html`${items.length > 0 && html`<h2>Assumptions</h2><ul>${items}</ul>`}${runs.map(settingsTable)}`;
}
