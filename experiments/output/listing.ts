// What `repro list` shows.

import { parse } from "yaml";
import { LIMITS } from "../base/limits.js";
import { implementations, metrics, policies, workloads } from "../catalog/index.js";
import { figureFile, figureIds } from "../config/figures.js";
import { readText } from "../text/read.js";
import type { OptionSpec, OptionSpecs } from "../vocabulary/parts.js";

function figures(): { id: string; title: string }[] {
  return figureIds().map((id) => {
    // Only the title's own line is parsed, which keeps this command quick.
    const [line = ""] = /^title:.*$/m.exec(readText(figureFile(id), LIMITS.fileBytes)) ?? [];
    return { id, title: String(parse(line)?.title ?? id) };
  });
}

export function listingJson(): string {
  const impls = implementations.map(({ id, guarantees, about, workloads, options = {} }) => ({
    id,
    guarantees,
    about,
    workloads,
    options,
  }));
  return JSON.stringify({ figures: figures(), impls }, null, 2);
}

function optionText(name: string, spec: OptionSpec): string {
  if (spec.kind !== "choice") return `${name}=${spec.default}`;
  return `${name}=${spec.choices.join("|")}`;
}

function withOptions(text: string, options: OptionSpecs = {}): string {
  const names = Object.entries(options).map(([name, spec]) => optionText(name, spec));
  return names.length === 0 ? text : `${text}\noptions: ${names.join(", ")}`;
}

function section(title: string, rows: readonly (readonly [id: string, text: string])[]): string {
  const width = Math.max(...rows.map(([id]) => id.length)) + 2;
  const indent = `\n  ${" ".repeat(width)}`;
  const lines = rows.map(([id, text]) => `  ${id.padEnd(width)}${text.replaceAll("\n", indent)}`);
  return [title, ...lines].join("\n");
}

export function listingText(): string {
  const sim = (simOnly?: true): string => (simOnly ? " (simulator only)" : "");
  const sections: Record<string, [string, string][]> = {
    Figures: figures().map(({ id, title }) => [id, title]),
    Implementations: implementations.map(({ id, about, guarantees, options }) => [
      id,
      withOptions(`${about} [${guarantees.join(", ")}]`, options),
    ]),
    Workloads: workloads.map(({ id, about, operations, options }) => [
      id,
      withOptions(`${about} [${Object.keys(operations).join(", ")}]`, options),
    ]),
    Policies: policies.map(({ id, about, simOnly, options }) => [
      id,
      withOptions(about + sim(simOnly), options),
    ]),
    Metrics: metrics.map(({ id, title, simOnly }) => [id, title + sim(simOnly)]),
  };
  return Object.entries(sections)
    .map(([title, rows]) => section(title, rows))
    .join("\n\n");
}
