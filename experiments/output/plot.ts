import * as vega from "vega";
import { compile, type TopLevelSpec } from "vega-lite";
import type { Results } from "../results/results.js";
import { plotSpec, sideBySideSpec } from "./plot-spec.js";

interface TextMetrics {
  width(item: { readonly fontSize?: number }, text: unknown): number;
}

// With no canvas to measure on, Vega takes a letter to be 0.8 of the font size wide. It then thinks
// that axis titles overflow their panels, and pushes the panels' own titles out of line.
const LETTER_WIDTH = 0.6;
(vega as unknown as { textMetrics: TextMetrics }).textMetrics.width = ({ fontSize = 11 }, text) =>
  Math.ceil(LETTER_WIDTH * fontSize * String(text ?? "").length);

/** Vega describes each point in an attribute, already escaped. A title shows it on hovering. */
function withTooltips(svg: string): string {
  const point = /<path (aria-label="([^"]*)"[^<>]*?aria-roledescription="point"[^<>]*?)\/>/g;
  return svg.replace(point, "<path $1><title>$2</title></path>");
}

export async function renderSvg(spec: TopLevelSpec): Promise<string> {
  const view = new vega.View(vega.parse(compile(spec).spec), { renderer: "none" });
  try {
    return `${withTooltips(await view.toSVG())}\n`;
  } finally {
    view.finalize();
  }
}

export function plotSvg(results: Results): Promise<string> {
  return renderSvg(plotSpec(results));
}

export function sideBySideSvg(runs: readonly Results[]): Promise<string> {
  return renderSvg(sideBySideSpec(runs));
}
