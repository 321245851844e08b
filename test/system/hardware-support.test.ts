// The algorithms that need proposed instructions: audited on the simulator, and broken for the verifier.

import { describe, expect, test } from "vitest";
import { Simulator } from "../../experiments/engines/sim/trial.js";
import { dcasCalls, words } from "../dcas/words.js";
import { BUS, mesiWith } from "../sim/rig.js";
import { simulatedTrial } from "../support/trials.js";
import { expectFailure, expectPass, mutant } from "../verify/support.js";

describe("under contention and preemption, the audit passes", () => {
  const OPERATIONS = 3000;
  const SHARED_CORES = mesiWith({ storeBuffer: 4, core: { threads: 2 }, runAhead: 1000 });
  const crowd = { threads: 12, threadsPerProcessor: 2, keyRange: 32, operations: OPERATIONS };
  const mix = { find: 20, insert: 40, delete: 40 };

  test.each([
    ["list/counted", { dcas: "llp-scp" }, "broken_links"],
    ["list/counted", { dcas: "os-roll-back" }, "os_roll_backs"],
    ["rbtree/tl2", { clock: "hardware" }, "aborts"],
    ["rbtree/tl2-hybrid", { hardwareLines: 8 }, "hardware_overflows"],
    ["skiplist/tl2-hybrid", { granularity: "stripe", stripes: 1024 }, "hardware_commits"],
    ["rbtree/tl2-hybrid", { hardware: "commit", clock: "increment" }, "hardware_commits"],
    ["rbtree/tl2-hybrid", { hardware: "locks", hardwareLines: 2 }, "hardware_commits"],
  ])("%s with %j", async (impl, options, exercised) => {
    const trial = await simulatedTrial({ impl, options, mix, policy: "backoff", ...crowd });
    for (const machine of [BUS, SHARED_CORES]) {
      const { counts } = new Simulator({ machine, memoryBytes: 2 ** 25, profile: false }).run(
        trial,
      );
      expect(counts.operations).toBe(OPERATIONS);
      expect(counts[exercised]).toBeGreaterThan(0);
    }
  });
});

describe("DCAS", () => {
  const under = (dcas) => ({ workload: dcasCalls, options: { dcas } });
  const WITH_READER = "/ dcas(0,0,1,1,0,1) | read(1) read(0) / read(0) read(1)";

  test.each(["llp-scp", "os-roll-back"])("%s is linearizable and lock-free", async (dcas) => {
    expect((await expectPass(words, under(dcas))).properties).toContain("lock-free");
    await expectPass(words, { ...under(dcas), scenario: WITH_READER });
  });

  // The first is the point of Greenwald's Figure 5.7.
  test.each([
    ["a second LL", "loadLinked<u32>(first)", "cas(1,0,2)"],
    ["an ordinary load", "first.load()", "cas(0,0,2)"],
  ])("the verifier finds %s in place of the LLP", async (_fault, to, rival) => {
    const failure = await expectFailure(words, {
      ...under("llp-scp"),
      ...mutant(["dcas/llp-scp.ts", "loadLinkedPipelined<u32>(first)", to]),
      scenario: `/ dcas(0,0,1,1,0,1) | ${rival} / read(0) read(1)`,
    });
    expect(failure.property).toBe("linearizable");
  });

  test.each([
    ["leaves the lock held", "repairOnSwitch(systemLock<SpinLock>(), FREE);", "", /lock/],
    ["leaves the first word busy", "repairOnSwitch(first, expectedFirst);", "", /lock/],
    ["undoes half of a DCAS", "repairOnSwitch(first, newFirst);", "", /linearizable/],
    ["lets the thread believe in it", "leave(isWritten)", "leave(true)", /linearizable/],
  ])("the verifier finds a roll-back that %s", async (_fault, from, to, property) => {
    const failure = await expectFailure(words, {
      ...under("os-roll-back"),
      ...mutant(["dcas/os-roll-back.ts", from, to]),
      scenario: "/ dcas(0,0,1,1,0,1) | cas(2,0,1) / read(0) read(1)",
    });
    expect(failure.property).toMatch(property);
  });
});

test("the verifier breaks a link for a store that changes nothing", async () => {
  const guarded = (beforeRead) =>
    mutant(
      [
        "counter/cas.ts",
        "import { policy }",
        'import * as memory from "../memory";\nimport { policy }',
      ],
      [
        "counter/cas.ts",
        "const seen = value.compareExchange(expected, expected + 1);",
        `const guard = memory.systemLock<Shared<u32>>();
        ${beforeRead}
        expected = value.load();
        ${beforeRead ? "" : "memory.loadLinked<u32>(guard);"}
        memory.storeConditionalPipelined<u64>(value, expected + 1);
        const seen = memory.storeConditional<u32>(guard, 0) ? expected : expected + 1;`,
      ],
    );
  const scenario = "/ increment() | increment() / read()";
  await expectPass("counter/cas", { ...guarded("memory.loadLinked<u32>(guard);"), scenario });
  const failure = await expectFailure("counter/cas", { ...guarded(""), scenario });
  expect(failure.property).toBe("linearizable");
});

describe("TL2", () => {
  const HYBRID = "stm/tl/hybrid.ts";
  const READER_AND_WRITER = "/ readBoth(0,1) | addToBoth(0,1) /";
  const TWO_WRITERS = "/ addToBoth(0,1) | addToBoth(0,1) / readBoth(0,1)";

  test.each([
    {
      fault: "a hardware clock that is not read again at the commit",
      impl: "array/tl2",
      options: { clock: "hardware" },
      edit: ["stm/tl/hardware-clock.ts", "return readCoherentClock();", "return readVersion + 1;"],
      property: "clock-consistency",
      scenario: READER_AND_WRITER,
    },
    {
      fault: "a hardware transaction that only adds one to the versions",
      options: { clock: "increment" },
      edit: [HYBRID, "lock.word, label);", "lock.word, min(label, highest + 1));"],
      scenario: `addToBoth(2,2) ${READER_AND_WRITER}`,
    },
    {
      fault: "a hardware transaction that ignores the locks of what it reads",
      edit: [
        HYBRID,
        "isHeld(transactionalLoad<u64>(this.layout.lockOf(object, field).word))",
        "false",
      ],
      scenario: READER_AND_WRITER,
    },
    {
      fault: "a commit in hardware that does not validate",
      options: { hardware: "commit" },
      edit: [HYBRID, "this.validateInHardware();", ""],
      scenario: TWO_WRITERS,
    },
    {
      fault: "locking in bulk that takes a held lock",
      options: { hardware: "locks", clock: "increment" },
      edit: [HYBRID, "if (isHeld(word)) abortTransaction();", ""],
      property: "deadlock",
      scenario: TWO_WRITERS,
    },
  ])("the verifier finds $fault", async (broken) => {
    const {
      impl = "array/tl2-hybrid",
      property = "linearizable",
      options,
      scenario,
      edit,
    } = broken;
    const failure = await expectFailure(impl, { options, scenario, ...mutant(edit) });
    expect(failure.property).toBe(property);
  });
});
