# yaml-language-server: $schema=../schema.json
#
# Our experiment, not Shalev's. He suggests a clock in hardware for TL2 (5.3.3). What does it save at
# 128 processors, against his shared counter and against the variants that write it less?
#
#     npx repro run configs/examples/hardware-clock.yaml

title: "Our experiment: TL2 with a hardware clock"

engine: sim
machine: sun-128

impl: array/tl2
policy: backoff
threads: [1, 16, 128]
keyRange: 100_000
options:
  clock: [increment, gv4, gv6, hardware]
  locations: 4
  storeShare: 50
metric: [throughput, abort_rate]

duration: 200ms
repeats: 3
