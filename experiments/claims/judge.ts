// Gives each claim its verdict.

import { type Claim, KINDS } from "../config/claims.js";
import type { Results } from "../results/results.js";
import { average } from "../statistics/combine.js";
import { type Interval, intervalOf } from "../statistics/summary.js";
import { formatNumber } from "../text/format.js";
import { type Case, casesOf } from "./cases.js";
import { Readings, Untestable } from "./readings.js";

export const VERDICTS = ["reproduced", "not-reproduced", "inconclusive", "untestable"] as const;
export type Verdict = (typeof VERDICTS)[number];

export interface Judgement {
  readonly says: string;
  /** The check that stands for the claim, with the source's size. */
  readonly expected: string;
  /** What was measured, or why nothing could be. */
  readonly measured: string;
  readonly verdict: Verdict;
  readonly explanation: string;
  readonly needsSimulator: boolean;
}

/** What `about` allows, either way. It is the same for every claim, so none can be tuned. */
const ABOUT_FACTOR = 1.25;

function acceptedRange(claim: Claim): Interval {
  const { about, atLeast = -Infinity, atMost = Infinity } = claim;
  if (claim.ordering) return { low: Number.MIN_VALUE, high: Infinity };
  if (about === undefined) return { low: atLeast, high: atMost };
  return { low: about / ABOUT_FACTOR, high: about * ABOUT_FACTOR };
}

function describeCheck(claim: Claim): string {
  const { about, atLeast, atMost, over = "all" } = claim;
  const kind = KINDS.find((name) => claim[name] !== undefined);
  if (kind === undefined) return "none";
  const sizes = Object.entries({ about, "at least": atLeast, "at most": atMost })
    .filter(([, size]) => size !== undefined)
    .map(([words, size]) => `${words} ${size}`);
  const size = claim.ordering ? "ratio above 1" : sizes.join(" and ");
  const base = claim.relativeTo === undefined ? "" : ` relative to ${claim.relativeTo}`;
  return `${kind} of ${claim.metric}${base}: ${size}${over === "all" ? "" : ` (${over} of the cases)`}`;
}

function verdictOf({ interval }: Case, accepted: Interval): Verdict {
  if (interval === undefined) return "inconclusive";
  if (interval.low >= accepted.low && interval.high <= accepted.high) return "reproduced";
  const isApart = interval.high < accepted.low || interval.low > accepted.high;
  return isApart ? "not-reproduced" : "inconclusive";
}

function combine(claim: Claim, cases: readonly Case[]): readonly Case[] {
  if (claim.over === "greatest") {
    return [cases.reduce((best, next) => (next.size.mean > best.size.mean ? next : best))];
  }
  if (claim.over !== "mean") return cases;
  const tested = average(cases.map((each) => each.tested));
  const size = average(cases.map((each) => each.size));
  return [{ where: `mean of ${cases.length} cases`, size, tested, interval: intervalOf(tested) }];
}

function describeCase(claim: Claim, { size, tested, interval, where }: Case): string {
  // An ordering of values that can be zero has a difference, but may have no ratio.
  const hasRatio = claim.ordering !== undefined && Number.isFinite(size.mean);
  const shown = hasRatio ? intervalOf(size) : interval;
  const prefix = claim.ordering && !hasRatio ? "a difference of " : "";
  const error = shown && ` [${formatNumber(shown.low, 3)}, ${formatNumber(shown.high, 3)}]`;
  return `${prefix}${formatNumber((hasRatio ? size : tested).mean, 3)}${error ?? ""} (${where})`;
}

type Finding = Pick<Judgement, "measured" | "verdict">;

/** On part of the x axis, a claim about a range is settled only by a case that settles it alone. */
function onPartOfAxis(claim: Claim, finding: Finding): Finding {
  const { at, scaling, over = "all" } = claim;
  const settling = { all: "not-reproduced", any: "reproduced", greatest: "", mean: "" }[over];
  if (at !== undefined || scaling !== undefined || finding.verdict === settling) return finding;
  return { verdict: "inconclusive", measured: `${finding.measured}; on only part of the x axis` };
}

function weigh(claim: Claim, all: readonly Case[]): Finding {
  const cases = combine(claim, all);
  const accepted = acceptedRange(claim);
  const verdicts = cases.map((each) => verdictOf(each, accepted));
  // One case decides: against a claim about all of them, for a claim about any.
  const precedence: Verdict[] = ["not-reproduced", "inconclusive", "reproduced"];
  if (claim.over === "any") precedence.reverse();
  const verdict = precedence.find((candidate) => verdicts.includes(candidate)) as Verdict;
  const deciding = cases[verdicts.indexOf(verdict)] as Case;
  if (cases.length === 1) return { verdict, measured: describeCase(claim, deciding) };

  const sizes = cases.map(({ size }) => size.mean).filter((size) => !Number.isNaN(size));
  const span = [Math.min(...sizes), Math.max(...sizes)].map((size) => formatNumber(size, 3));
  const holding = verdicts.filter((each) => each === "reproduced").length;
  const summary = `${span.join(" to ")}; holds in ${holding} of ${cases.length} cases`;
  const example = verdict === "reproduced" ? "" : `; not shown at ${describeCase(claim, deciding)}`;
  return { verdict, measured: summary + example };
}

export function judgeClaims(results: Results): Judgement[] {
  const { experiment } = results;
  const readings = new Readings(results);
  return experiment.claims.map((claim): Judgement => {
    const common = { says: claim.says, expected: describeCheck(claim), explanation: "" };
    try {
      if (claim.untestable !== undefined) throw new Untestable(claim.untestable);
      if (experiment.departures.length > 0) {
        throw new Untestable(`this run changes ${experiment.departures.join(", ")}`);
      }
      const found = weigh(claim, casesOf(claim, readings, experiment));
      const weighed = experiment.isAxisChanged ? onPartOfAxis(claim, found) : found;
      const isExplained = weighed.verdict === "not-reproduced" && experiment.engine === "sim";
      const explanation = (isExplained && claim.explanation) || "";
      return { ...common, ...weighed, explanation, needsSimulator: false };
    } catch (error) {
      if (!(error instanceof Untestable)) throw error;
      const { message: measured, needsSimulator } = error;
      return { ...common, measured, verdict: "untestable", needsSimulator };
    }
  });
}
