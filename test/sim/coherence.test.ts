// Every number here is worked out by hand from the machines in rig.ts.

import { describe, expect, test } from "vitest";
import { BUS, MESI, simulate, trace } from "./rig.js";

const A = 4096;
const B = 4096 + 128;

describe("private hits", () => {
  const steps = ["load", "load", "store", "store", "swap"].map((action) => [0, action, A]);

  test("write-once writes through once, and then keeps its writes", () => {
    expect(trace(BUS, steps)).toEqual(["10 V", "1 V", "10 R", "1 D", "10 D"]);
  });

  test("MESI loads exclusively, and then writes in silence", () => {
    expect(trace(MESI, steps)).toEqual(["100 E", "2 E", "2 M", "2 M", "12 M"]);
  });
});

describe("a ping-ponged line", () => {
  const steps = [
    [0, "store", A],
    [1, "store", A],
    [2, "store", A],
    [0, "load", A],
    [1, "load", A],
    [1, "store", A],
    [0, "load", A],
    [0, "swap", A],
  ];

  test("on the bus, every move is one transaction", () => {
    expect(trace(BUS, steps)).toEqual([
      "10 DII",
      "10 IDI",
      "10 IID",
      "10 VIV",
      "10 VVV",
      "10 IRI",
      "10 VVI",
      "19 RII",
    ]);
  });

  test("with a directory, data comes from the nearest copy and a write waits for the farthest", () => {
    expect(trace(MESI, steps)).toEqual([
      "100 MII",
      "30 IMI",
      "70 IIM",
      "70 SIS",
      "30 SSS",
      "70 IMI",
      "30 SSI",
      "40 MII",
    ]);
  });

  test("a line serves one writer at a time, in order of arrival", () => {
    // 100 from memory, then 30 within a pair and 70 to the next pair; each swap ends 10 later.
    const { ends } = simulate(
      MESI,
      Array(6).fill((cpu) => cpu.swap(A)),
    );
    expect(ends).toEqual([110, 140, 210, 240, 310, 340]);
  });

  test("readers of a clean line overlap", () => {
    // The second takes it from its owner, during 5 to 35. The rest start 5 cycles apart.
    const { ends } = simulate(
      MESI,
      Array(5).fill((cpu) => cpu.load(A)),
    );
    expect(ends).toEqual([100, 35, 35 + 70, 40 + 30, 45 + 70]);
  });
});

describe("false sharing", () => {
  const writers = (gap) =>
    [0, 1].map(
      (id) =>
        function* (cpu) {
          for (let turn = 0; turn < 5; turn++) {
            yield* cpu.until(turn * 400 + id * 200);
            yield* cpu.store(A + id * gap);
          }
        },
    );

  test.each([
    ["write-once", BUS, 10, 1],
    ["MESI", MESI, 30, 2],
  ])("under %s, neighbours miss on every write and padded words once", (_, machine, miss, hit) => {
    const together = simulate(machine, writers(4));
    expect(together.ends).toEqual([1600 + miss, 1800 + miss]);
    expect(together.counts).toMatchObject({ cache_hits: 0, cache_misses: 10, invalidations: 9 });
    const apart = simulate(machine, writers(128));
    expect(apart.ends).toEqual([1600 + hit, 1800 + hit]);
    expect(apart.counts).toMatchObject({ cache_hits: 8, cache_misses: 2, invalidations: 0 });
  });
});

describe("a saturated bus", () => {
  const streams = Array(8).fill(function* (cpu, id) {
    for (let line = 0; line < 10; line++) yield* cpu.load(A + (id * 10 + line) * 64);
  });

  test("serves 80 misses in turn", () => {
    const { ends, counts } = simulate(BUS, streams);
    expect(ends).toEqual([730, 740, 750, 760, 770, 780, 790, 800]);
    // The first misses wait 0, 10, ... 70, and each of the other 72 waits for seven more.
    expect(counts.bus_wait_cycles).toBe(280 + 72 * 70);
  });

  test("a directory serves them side by side", () => {
    const { ends, counts } = simulate(MESI, streams);
    expect(ends).toEqual(Array(8).fill(1000));
    expect(counts.bus_wait_cycles).toBe(0);
  });

  test("unless each must cross a bus first", () => {
    const { ends, counts } = simulate({ ...MESI, busOccupancy: 20 }, streams);
    expect(ends).toEqual([1540, 1560, 1580, 1600, 1620, 1640, 1660, 1680]);
    expect(counts.bus_wait_cycles).toBe(560 + 72 * 60);
  });
});

describe("capacity", () => {
  const oneSet = (machine) => ({
    ...machine,
    cache: { ...machine.cache, bytes: 2 * machine.lineBytes },
  });
  const C = B + 128;

  test("the least recently used line goes, and the bus writes it back if it is dirty", () => {
    const steps = [
      ["store", A],
      ["load", B],
      ["load", A],
      ["load", C],
      ["load", B],
      ["load", A],
    ];
    expect(
      trace(
        oneSet(BUS),
        steps.map((step) => [0, ...step]),
      ),
    ).toEqual(["10 D", "10 V", "1 D", "10 V", "20 V", "10 V"]);
  });

  test("an invalidated line frees its way", () => {
    const steps = [
      [0, "load", A],
      [0, "load", B],
      [1, "store", B],
      [0, "load", C],
      [0, "load", A],
    ];
    expect(trace(oneSet(BUS), steps).at(-1)).toBe("1 VI");
  });

  test("a first level makes recent lines cheaper", () => {
    const machine = { ...MESI, firstLevel: { bytes: 64, ways: 1, hit: 1 } };
    const steps = [A, A, B, A, A].map((address) => [0, "load", address]);
    expect(trace(machine, steps)).toEqual(["100 E", "1 E", "100 E", "2 E", "1 E"]);
  });

  test("a shared cache keeps what its processors evict, until another group writes", () => {
    const sharedCache = { processors: 2, bytes: 4096, ways: 2, hit: 20 };
    const steps = [
      [0, "load", A],
      [0, "load", B],
      [0, "load", C],
      [1, "load", A],
      [2, "store", A],
      [2, "load", A + 1024],
      [2, "load", A + 2048],
      [0, "load", A],
    ];
    const seen = trace({ ...oneSet(MESI), sharedCache }, steps);
    expect([seen[3], seen[4], seen[7]]).toEqual(["20 IEI", "70 IIM", "70 SII"]);
  });
});

test("DCAS takes both lines, one after the other", () => {
  const steps = [
    [0, "dcas", A, B],
    [0, "dcas", A, B],
    [1, "load", B],
    [0, "dcas", B, A],
  ];
  expect(trace(BUS, steps)).toEqual(["37 DI", "19 DI", "10 VV", "28 RI"]);
  expect(trace(MESI, steps)).toEqual(["220 MI", "24 MI", "30 SS", "52 MI"]);
});

test("every cache starts with the prefilled lines, and with no others", () => {
  const steps = [
    [0, "load", A],
    [1, "store", A],
    [2, "load", A],
    [2, "load", B],
  ];
  expect(trace(MESI, steps, { warmBytes: B })).toEqual(["2 SII", "70 IMI", "70 ISS", "100 IIE"]);
});

test("a structure four times the size of the cache starts a quarter in it", () => {
  const reader = function* (cpu) {
    for (let line = 0; line < 200; line++) yield* cpu.load(line * 64);
  };
  const { counts } = simulate(MESI, [reader], { warmBytes: 4 * MESI.cache.bytes });
  expect(Math.abs(counts.cache_hits - 50)).toBeLessThanOrEqual(2);
});
