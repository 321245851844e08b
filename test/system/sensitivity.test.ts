import { expect, test } from "vitest";
import { figureIds } from "../../experiments/config/figures.js";
import { flagsLayer } from "../../experiments/config/flags.js";
import { loadFigure } from "../../experiments/config/load.js";
import { planExperiment } from "../../experiments/plan/plan.js";
import { drawSettings } from "../../experiments/sensitivity/settings.js";
import { Variation } from "../../experiments/sensitivity/variation.js";

const distinctCount = (points) => new Set(points.map((point) => JSON.stringify(point))).size;

test.each(figureIds())("%s can run under every setting, and keeps its series apart", (id) => {
  const config = loadFigure(id, flagsLayer({ engine: "sim" }));
  const { experiment } = planExperiment(config);
  const variation = new Variation(config, experiment);
  variation.check();
  for (const setting of drawSettings(variation.namesFor([...experiment.cells.keys()]))) {
    expect(distinctCount(variation.under(setting).points)).toBeGreaterThanOrEqual(
      experiment.points.length,
    );
  }
});
