// Finds an assumption that turns a check by itself.
//
// A setting changes every assumption at once, so with eight settings and twenty assumptions a
// correlation would name the wrong one. Instead, bisection proposes one, and an experiment that
// changes it alone accepts or rejects it. Only the points of the cases that turned are run.

import type { Case } from "../claims/cases.js";
import { holds, isAccepted, marginOf, weigh } from "../claims/weigh.js";
import type { Cause, Means } from "../results/sensitivity.js";
import { formatNumber } from "../text/format.js";
import { type Check, cellsOf, overlay, type Prober } from "./prober.js";
import { only, type Setting } from "./settings.js";

/** A search for a second cause is made only where each of its runs is this small. */
const FEW_CELLS = 4;

/** The cases of a check that one setting turned, which later runs look at alone. */
class Witness {
  readonly cells: readonly number[];
  private readonly indexes: readonly number[];
  private readonly heldAtFirst: boolean;
  private readonly others: Means;

  constructor(
    private readonly prober: Prober,
    private readonly check: Check,
    turned: readonly Case[],
  ) {
    const { claim, cases } = check;
    this.heldAtFirst = holds(claim, cases);
    const all = [...cases.keys()];
    const progressAt = (at: number): number => this.progress([turned[at] as Case]);
    const furthest = all.reduce((one, other) =>
      progressAt(other) > progressAt(one) ? other : one,
    );
    // One case is enough to break a claim about all of them, but mending it takes every broken one.
    const takesOne = this.heldAtFirst !== (claim.over === "any");
    const toTurn = all.filter((at) => isAccepted(claim, cases[at] as Case) === this.heldAtFirst);
    this.indexes = takesOne ? [furthest] : toTurn;
    this.cells = cellsOf(this.among(cases));
    this.others = prober.usualMeansBut(this.cells);
  }

  among(cases: readonly Case[]): Case[] {
    return this.indexes.flatMap((at) => cases[at] ?? []);
  }

  /** Undefined if a trial failed. */
  async under(setting: Setting, repeats = 1): Promise<Case[] | undefined> {
    const means = await this.prober.meansUnder(setting, this.cells, repeats);
    const cases = this.prober.casesOf(this.check, overlay(this.others, means));
    return cases && this.among(cases);
  }

  isTurned(cases: readonly Case[] | undefined): cases is Case[] {
    return cases !== undefined && holds(this.check.claim, cases) !== this.heldAtFirst;
  }

  /** How far past turning the check is. Below zero, it has yet to turn. */
  progress(cases: readonly Case[]): number {
    return progressOf(this.check, cases);
  }
}

export function progressOf({ claim, cases: usual }: Check, cases: readonly Case[]): number {
  const margins = cases.map((each) => marginOf(claim, each));
  const margin = claim.over === "any" ? Math.max(...margins) : Math.min(...margins);
  return holds(claim, usual) ? -margin : margin;
}

/** Follows the half that does more of the moving. Only one is run: the other does the rest. */
async function bisect(
  witness: Witness,
  setting: Setting,
  start: number,
  end: number,
): Promise<string | undefined> {
  let names = [...setting.keys()];
  let shift = end - start;
  while (names.length > 1) {
    const half = names.slice(0, Math.ceil(names.length / 2));
    const cases = await witness.under(only(setting, half));
    const own = cases ? witness.progress(cases) - start : 0;
    const isThisHalf = witness.isTurned(cases) || own >= shift / 2;
    names = isThisHalf ? half : names.slice(half.length);
    shift = isThisHalf ? own : shift - own;
  }
  return names[0];
}

/** Changes the one assumption, as the setting did and then to each end of its range. */
async function confirm(
  prober: Prober,
  check: Check,
  witness: Witness,
  [name, place]: [string, number],
): Promise<Cause | undefined> {
  const { claim, index } = check;
  const isInDoubt = (cases: readonly Case[]): boolean =>
    weigh(claim, cases).verdict === "inconclusive";
  const nearerEnd = Math.round(place);
  for (const tried of new Set([nearerEnd, place, 1 - nearerEnd])) {
    const setting = new Map([[name, tried]]);
    if (!witness.isTurned(await witness.under(setting))) continue;
    const cases = await witness.under(setting, prober.repeats);
    // Between two values that both lie on the edge, the turn may be noise.
    if (!witness.isTurned(cases) || (isInDoubt(check.cases) && isInDoubt(cases))) continue;
    const [before, after] = [witness.among(check.cases)[0], cases[0]] as [Case, Case];
    return {
      check: index,
      assumption: name,
      value: prober.variation.under(setting).values[name],
      where: before.where,
      sizes: [formatNumber(before.size.mean, 3), formatNumber(after.size.mean, 3)],
    };
  }
  return undefined;
}

/** `turned` are the check's cases under `setting`. There are at most two searches. */
export async function isolate(
  prober: Prober,
  check: Check,
  setting: Setting,
  turned: readonly Case[],
): Promise<Cause[]> {
  const witness = new Witness(prober, check, turned);
  const start = witness.progress(witness.among(check.cases));
  const causes: Cause[] = [];
  let rest = only(setting, prober.variation.namesFor(witness.cells));
  let cases: Case[] | undefined = witness.among(turned);
  for (let search = witness.cells.length <= FEW_CELLS ? 2 : 1; cases !== undefined; search--) {
    const name = await bisect(witness, rest, start, witness.progress(cases));
    if (name === undefined) break;
    const cause = await confirm(prober, check, witness, [name, rest.get(name) ?? 0]);
    if (cause !== undefined) causes.push(cause);
    if (search === 1 || rest.size === 1) break;
    rest = new Map([...rest].filter(([other]) => other !== name));
    cases = await witness.under(rest);
    if (causes.length > 0 && !witness.isTurned(cases)) break;
  }
  return causes;
}
